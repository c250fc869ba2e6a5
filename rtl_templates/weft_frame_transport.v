`default_nettype none

// Reads the TCP, UDP or ICMP header that a trail leads to, and says where the headers end.
//
// The trail comes two clocks before its beat is on `data`, and the outputs belong to that beat two clocks after.
// All but `start` and `distance` then hold until the frame ends. Without such a header, the payload is empty.
module weft_frame_transport #(
    parameter LANES = 4
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               in_start,  // these four are as in weft_frame_extension
    input  wire [11:0]        in_distance,
    input  wire [16:0]        in_left,
    input  wire [7:0]         in_protocol,
    input  wire               in_blind,  // with the trail: do not follow it
    input  wire               valid,
    input  wire               last,
    input  wire [8*LANES-1:0] data,
    output wire               start,
    output reg  [11:0]        distance,  // of the headers' last byte
    output reg  [15:0]        length,    // of the payload
    output wire               is_opaque,
    output reg  [7:0]         protocol,
    output reg  [2:0]         kind,      // none, TCP, UDP, ICMP or ICMPv6
    output reg  [127:0]       header     // its first bytes, the earliest on top; the second half is only TCP's
);
    localparam [2:0] NONE = 0, TCP = 1, UDP = 2, ICMP = 3, ICMPV6 = 4;

    // GTP-U, Teredo, GRE, VXLAN, VXLAN-GPE, Geneve, MPLS, and VXLAN as Linux has it.
    function is_tunnel(input [15:0] port);
        is_tunnel = port == 16'd2152 || port == 16'd3544 || port == 16'd4754 || port == 16'd4789 ||
                    port == 16'd4790 || port == 16'd6081 || port == 16'd6635 || port == 16'd8472;
    endfunction

    // The digit in a name counts the clocks since the trail came.
    reg start_1, blind_1, blind_2, is_tcp_2, is_none_2;
    reg [11:0] distance_1;
    reg [16:0] left_1, left_2;
    reg [7:0] protocol_1, protocol_2;
    reg [2:0] kind_2;
    wire [2:0] kind_1 = blind_1 ? NONE : protocol_1 == 8'd6 ? TCP : protocol_1 == 8'd17 ? UDP :
                        protocol_1 == 8'd1 ? ICMP : protocol_1 == 8'd58 ? ICMPV6 : NONE;

    always @(posedge clk) begin
        start_1 <= in_start && !rst;
        distance_1 <= in_distance;
        if (in_start) {blind_1, left_1, protocol_1} <= {in_blind, in_left, in_protocol};
        {blind_2, left_2, protocol_2, kind_2} <= {blind_1, left_1, protocol_1, kind_1};
        is_tcp_2 <= kind_1 == TCP;
        is_none_2 <= kind_1 == NONE;
    end

    wire waits_8, waits_16, found_8, found_16;
    wire [11:0] at_8, at_16;
    wire [63:0] first_half, second_half;
    weft_frame_seeker #(.LANES(LANES), .BITS(12), .WIDTH(8), .COUNT(8), .PHASE(1)) eight (
        .clk(clk), .rst(rst), .start(start_1), .distance(distance_1 + 12'd6), .hurry(is_none_2),
        .valid(valid), .last(last), .data(data), .waits(waits_8), .found(found_8), .at(at_8), .picked(first_half));
    weft_frame_seeker #(.LANES(LANES), .BITS(12), .WIDTH(8), .COUNT(8), .PHASE(1)) sixteen (
        .clk(clk), .rst(rst), .start(start_1), .distance(distance_1 + 12'd14), .hurry(1'b0),
        .valid(valid), .last(last), .data(data), .waits(waits_16), .found(found_16), .at(at_16), .picked(second_half));

    reg found_3, is_tcp_3, is_none_3, may_be_empty_3;
    reg [11:0] before_3;  // the distance of the byte before this header, which may be negative
    reg [15:0] left_3;
    reg [7:0] protocol_3;
    reg [2:0] kind_3;
    reg [127:0] header_3;

    always @(posedge clk) begin
        found_3 <= (is_tcp_2 ? found_16 : found_8) && !left_2[16] && !rst;
        before_3 <= is_tcp_2 ? at_16 - 12'd16 : at_8 - 12'd8;
        {is_tcp_3, is_none_3, left_3, protocol_3, kind_3} <= {is_tcp_2, is_none_2, left_2[15:0], protocol_2, kind_2};
        may_be_empty_3 <= protocol_2 == 8'd59 && !blind_2;
        if (waits_8) header_3[127:64] <= first_half;
        if (waits_16) header_3[63:0] <= second_half;
    end

    wire [15:0] udp_length = header_3[95:80];
    wire [3:0] tcp_words = header_3[31:28];
    wire [3:0] words = is_tcp_3 ? tcp_words : is_none_3 ? 4'd0 : 4'd2;
    wire [16:0] rest = {1'b0, left_3} - {11'd0, words, 2'd0};
    reg found_4, overruns_4, contradicts_4, hides_4, has_tunnel_source_4, has_tunnel_destination_4;

    always @(posedge clk) begin
        found_4 <= found_3 && !rst;
        overruns_4 <= rest[16];
        contradicts_4 <= is_tcp_3 ? tcp_words < 4'd5 : kind_3 == UDP && udp_length != left_3;
        hides_4 <= is_none_3 && !(may_be_empty_3 && left_3 == 16'd0);
        has_tunnel_source_4 <= is_tunnel(header_3[127:112]);
        has_tunnel_destination_4 <= is_tunnel(header_3[111:96]);
        distance <= before_3 + {6'd0, words, 2'd0};
        length <= is_none_3 ? 16'd0 : rest[15:0];
        {protocol, kind, header} <= {protocol_3, kind_3, header_3};
    end

    assign start = found_4 && !overruns_4 && !contradicts_4;
    assign is_opaque = hides_4 || (kind == UDP && (has_tunnel_source_4 || has_tunnel_destination_4));
endmodule

`default_nettype wire
