`default_nettype none

// Reads a frame's Ethernet header, its tags and the start of its IP header.
//
// It hands on a trail, as weft_frame_extension describes it, with the beat that has byte 33. A frame that is not IP
// gets that of an IP packet with nothing in it. The outputs belong to the beat on input 0 four clocks earlier.
module weft_frame_link #(
    parameter LANES = 4
) (
    input  wire                clk,
    input  wire                rst,
    input  wire [1:0]          valid,  // a beat, and the same one clock later
    input  wire [1:0]          last,
    input  wire [16*LANES-1:0] data,
    output wire                start,
    output wire [11:0]         distance,
    output wire [16:0]         left,
    output wire [7:0]          protocol,
    // These hold until the frame ends.
    output reg                 is_v4,
    output reg                 is_v6,
    output reg  [1:0]          tags,
    output wire                is_blind  // a fragment of IPv4, or an EtherType that may hide a packet
);
    localparam integer BASE = 33 / LANES * LANES;
    localparam integer AFTER_ADDRESSES = 15 - BASE;
    localparam integer AFTER_SHORTEST = 35 - BASE;

    function is_tag(input [15:0] ether_type);
        is_tag = ether_type == 16'h8100 || ether_type == 16'h88a8 || ether_type == 16'h9100;
    endfunction

    wire unused_found, found;
    wire [47:0] types;
    wire [175:0] head;
    weft_frame_head #(.LANES(LANES), .FIRST(12), .LAST(17)) outer (
        .clk(clk), .rst(rst), .valid(valid[0]), .last(last[0]), .data(data[0+:8*LANES]), .found(unused_found), .bytes(types));
    weft_frame_head #(.LANES(LANES), .FIRST(12), .LAST(33)) inner (
        .clk(clk), .rst(rst), .valid(valid[1]), .last(last[1]), .data(data[8*LANES+:8*LANES]), .found(found), .bytes(head));

    reg has_tag_q, has_second_q, found_q;
    reg [1:0] tags_q;
    reg [15:0] type_q;
    reg [79:0] ip_q;

    always @(posedge clk) begin
        has_tag_q <= is_tag(types[47:32]);
        has_second_q <= is_tag(types[15:0]);

        found_q <= found && !rst;
        tags_q <= !has_tag_q ? 2'd0 : !has_second_q ? 2'd1 : 2'd2;
        {type_q, ip_q} <= !has_tag_q ? head[175-:96] : !has_second_q ? head[143-:96] : head[111-:96];
    end

    wire [3:0] version = ip_q[79:76], v4_words = ip_q[75:72];
    wire [15:0] v4_length = ip_q[63:48], v6_length = ip_q[47:32];
    wire [13:0] more_and_offset = ip_q[29:16];
    wire [7:0] v4_protocol = ip_q[7:0], v6_protocol = ip_q[31:24];
    wire unused_bytes = |{types[31:16], head[15:0], ip_q[15:8]};

    reg decoded_q, may_be_v4_q, may_be_v6_q, is_fragment_q, is_spanning_tree_q, holds_no_packet_q;
    reg [4:0] words_q;
    reg [16:0] left_q;
    reg [7:0] protocol_q;

    always @(posedge clk) begin
        decoded_q <= found_q && !rst;
        tags <= tags_q;
        is_v4 <= type_q == 16'h0800;
        is_v6 <= type_q == 16'h86dd;
        may_be_v4_q <= version == 4'd4 && v4_words >= 4'd5;
        may_be_v6_q <= version == 4'd6;
        is_fragment_q <= more_and_offset != 14'd0;
        is_spanning_tree_q <= type_q[15:11] == 5'd0 && type_q[10:9] != 2'd3 && ip_q[79:64] == 16'h4242;
        // ARP, RARP, pause frames, LACP, EAPOL, LLDP and PTP.
        holds_no_packet_q <= type_q == 16'h0806 || type_q == 16'h8035 || type_q == 16'h8808 || type_q == 16'h8809 ||
                             type_q == 16'h888e || type_q == 16'h88cc || type_q == 16'h88f7;
        // One bit tells the two versions apart.
        words_q <= {3'd0, tags_q} + (version[1] ? 5'd10 : {1'b0, v4_words});
        left_q <= version[1] ? {1'b0, v6_length} : {1'b0, v4_length} - {11'd0, v4_words, 2'd0};
        protocol_q <= version[1] ? v6_protocol : v4_protocol;
    end

    wire is_ip = is_v4 || is_v6;
    assign start = decoded_q && (is_v4 ? may_be_v4_q : !is_v6 || may_be_v6_q);
    assign distance = is_ip ? {5'd0, words_q, 2'd0} + AFTER_ADDRESSES[11:0] : AFTER_SHORTEST[11:0];
    assign left = is_ip ? left_q : 17'd0;
    assign protocol = is_ip ? protocol_q : 8'd59;
    assign is_blind = is_v4 ? is_fragment_q : !is_v6 && !is_spanning_tree_q && !holds_no_packet_q;
endmodule

`default_nettype wire
