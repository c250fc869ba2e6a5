`default_nettype none

// Takes Ethernet frames from weft_intake or weft_packer, and hands weft_feeder their payloads, at a beat a clock.
//
// The beats run down a line of registers that never stalls. Each header has a stage beside that line, which reads it
// as it passes and tells the next stage where to look. So one beat may hold any number of headers, or part of one.
// The last push that a beat causes comes within 15 + 2 * EXTENSIONS clocks.
module weft_frame_parser #(
    parameter LANES = 4,
    parameter EXTENSIONS = 6  // the most extension headers of IPv6
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               in_push,
    input  wire [8*LANES-1:0] in_data,
    input  wire [LANES-1:0]   in_drop,
    input  wire               in_last,
    input  wire               in_gap,
    output wire               push,
    output wire [8*LANES-1:0] data,
    output wire [LANES-1:0]   drop,
    output wire               last,
    output wire               gap,
    output reg                has_fields,  // once a frame, before its first push
    output wire [565:0]       fields,
    output reg                has_ended,   // once a frame, before its last push
    output reg  [31:0]        length,      // of the whole frame
    output reg                is_opaque
);
    // The places on the line where the stages read it.
    localparam FIRST_EXTENSION = 5;
    localparam TRANSPORT = FIRST_EXTENSION + 2 * EXTENSIONS + 1;
    localparam CUTTER = TRANSPORT + 3;
    localparam BEAT = 8 * LANES;
    localparam COUNT_BITS = $clog2(LANES + 1);

    reg [CUTTER+1:0] valid_q, last_q, gap_q;
    reg [BEAT*(CUTTER+1)-1:0] data_q;
    reg [LANES*(CUTTER+1)-1:0] keep_q;
    wire [BEAT-1:0] known_data;

    genvar lane;
    generate
        for (lane = 0; lane < LANES; lane = lane + 1) begin : lanes
            assign known_data[8*lane+:8] = in_drop[lane] ? 8'd0 : in_data[8*lane+:8];
        end
    endgenerate

    always @(posedge clk) begin
        valid_q <= rst ? {CUTTER + 2{1'b0}} : {valid_q[CUTTER:0], in_push};
        last_q <= rst ? {CUTTER + 2{1'b0}} : {last_q[CUTTER:0], in_last};
        gap_q <= {gap_q[CUTTER:0], in_gap};
        data_q <= {data_q[BEAT*CUTTER-1:0], known_data};
        keep_q <= {keep_q[LANES*CUTTER-1:0], ~in_drop};
    end

    // Trail k goes into extension stage k, and the last into the transport's.
    wire [EXTENSIONS:0] starts, are_v6;
    wire [12*EXTENSIONS+11:0] distances;
    wire [17*EXTENSIONS+16:0] lefts;
    wire [8*EXTENSIONS+7:0] protocols;
    wire link_v4, link_blind, is_blind, is_v4, is_v6;
    wire [1:0] link_tags, tags;
    wire unused_v6 = are_v6[EXTENSIONS];

    weft_frame_link #(.LANES(LANES)) link (
        .clk(clk), .rst(rst), .valid(valid_q[1:0]), .last(last_q[1:0]), .data(data_q[0+:2*BEAT]),
        .start(starts[0]), .distance(distances[11:0]), .left(lefts[16:0]), .protocol(protocols[7:0]),
        .is_v4(link_v4), .is_v6(are_v6[0]), .tags(link_tags), .is_blind(link_blind));
    weft_delay_line #(.WIDTH(1), .DEPTH(2 * EXTENSIONS)) blind_delay (
        .clk(clk), .enable(1'b1), .in_data(link_blind), .out_data(is_blind));
    weft_delay_line #(.WIDTH(4), .DEPTH(CUTTER + 2 - FIRST_EXTENSION)) link_delay (
        .clk(clk), .enable(1'b1), .in_data({link_v4, are_v6[0], link_tags}), .out_data({is_v4, is_v6, tags}));

    genvar k;
    generate
        for (k = 0; k < EXTENSIONS; k = k + 1) begin : extensions
            localparam AT = FIRST_EXTENSION + 2 * k;
            weft_frame_extension #(.LANES(LANES)) extension (
                .clk(clk), .rst(rst), .in_start(starts[k]), .in_distance(distances[12*k+:12]), .in_left(lefts[17*k+:17]),
                .in_protocol(protocols[8*k+:8]), .in_v6(are_v6[k]),
                .valid(valid_q[AT]), .last(last_q[AT]), .data(data_q[BEAT*AT+:BEAT]),
                .start(starts[k+1]), .distance(distances[12*(k+1)+:12]), .left(lefts[17*(k+1)+:17]),
                .protocol(protocols[8*(k+1)+:8]), .v6(are_v6[k+1]));
        end
    endgenerate

    wire start, hides, late_hides, opens, decides, is_whole;
    wire [11:0] distance;
    wire [15:0] payload_length, late_length;
    wire [7:0] protocol, late_protocol;
    wire [2:0] kind, late_kind;
    wire [127:0] header, late_header;

    weft_frame_transport #(.LANES(LANES)) transport (
        .clk(clk), .rst(rst), .in_start(starts[EXTENSIONS]), .in_distance(distances[12*EXTENSIONS+:12]),
        .in_left(lefts[17*EXTENSIONS+:17]), .in_protocol(protocols[8*EXTENSIONS+:8]), .in_blind(is_blind),
        .valid(valid_q[TRANSPORT]), .last(last_q[TRANSPORT]), .data(data_q[BEAT*TRANSPORT+:BEAT]),
        .start(start), .distance(distance), .length(payload_length), .is_opaque(hides),
        .protocol(protocol), .kind(kind), .header(header));
    weft_delay_line #(.WIDTH(156), .DEPTH(2)) transport_delay (
        .clk(clk), .enable(1'b1), .in_data({hides, payload_length, protocol, kind, header}),
        .out_data({late_hides, late_length, late_protocol, late_kind, late_header}));

    weft_frame_cutter #(.LANES(LANES)) cutter (
        .clk(clk), .rst(rst), .start(start), .distance(distance), .length(payload_length),
        .in_valid(valid_q[CUTTER]), .in_last(last_q[CUTTER]), .in_gap(gap_q[CUTTER]),
        .in_keep(keep_q[LANES*CUTTER+:LANES]), .in_data(data_q[BEAT*CUTTER+:BEAT]),
        .opens(opens), .decides(decides), .is_whole(is_whole),
        .push(push), .data(data), .drop(drop), .last(last), .gap(gap));
    weft_frame_fields #(.LANES(LANES)) reader (
        .clk(clk), .rst(rst), .valid(valid_q[CUTTER]), .last(last_q[CUTTER]), .data(data_q[BEAT*CUTTER+:BEAT]),
        .opens(opens), .is_v4(is_v4), .is_v6(is_v6), .tags(tags), .protocol(late_protocol), .kind(late_kind),
        .header(late_header), .length(late_length), .fields(fields));

    wire [COUNT_BITS-1:0] count;
    reg is_between_q;
    weft_lane_count #(.LANES(LANES), .STAGES(CUTTER + 1)) counter (
        .clk(clk), .enable(1'b1), .keep(keep_q[LANES-1:0]), .count(count));

    always @(posedge clk) begin
        has_fields <= decides;
        has_ended <= last_q[CUTTER+1];
        is_opaque <= !is_whole || late_hides || gap_q[CUTTER+1];
        is_between_q <= rst || (valid_q[CUTTER+1] ? last_q[CUTTER+1] : is_between_q);
        if (valid_q[CUTTER+1]) length <= (is_between_q ? 32'd0 : length) + {{32 - COUNT_BITS{1'b0}}, count};
    end
endmodule

`default_nettype wire
