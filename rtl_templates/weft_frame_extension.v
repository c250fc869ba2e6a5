`default_nettype none

// Steps over one extension header of IPv6, if the trail leads to one, in two clocks.
//
// A trail says where a frame's next header is. It comes once a frame, on the clock before a beat that is no later than
// the end of the header before. Where headers are cut off or contradict each other, the trail is lost.
module weft_frame_extension #(
    parameter LANES = 4
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               in_start,
    input  wire [11:0]        in_distance,  // of the header's second byte, from lane 0 of that beat
    input  wire [16:0]        in_left,      // of the IP packet, from the header on; negative if it has been overrun
    input  wire [7:0]         in_protocol,  // the header's kind
    input  wire               in_v6,
    input  wire               valid,
    input  wire               last,
    input  wire [8*LANES-1:0] data,
    output reg                start,
    output wire [11:0]        distance,
    output wire [16:0]        left,
    output reg  [7:0]         protocol,
    output reg                v6
);
    reg is_extension_q, v6_q;
    reg [7:0] protocol_q;
    reg [16:0] left_q, left_before_q;
    reg [11:0] at_q;
    reg [9:0] words_q;

    wire unused_waits, found;
    wire [11:0] at;
    wire [7:0] next, length;
    weft_frame_seeker #(.LANES(LANES), .BITS(12), .WIDTH(8), .COUNT(2), .PHASE(3)) seeker (
        .clk(clk), .rst(rst), .start(in_start), .distance(in_distance), .hurry(!is_extension_q),
        .valid(valid), .last(last), .data(data), .waits(unused_waits), .found(found), .at(at), .picked({next, length}));

    // Of the four kinds only this one is numbered 51, has bit 4 without bit 3, and counts in words.
    wire is_authentication = protocol_q[4:3] == 2'b10;

    always @(posedge clk) begin
        if (in_start) begin
            is_extension_q <= in_v6 && (in_protocol == 8'd0 || in_protocol == 8'd43 || in_protocol == 8'd51 || in_protocol == 8'd60);
            {v6_q, protocol_q, left_q} <= {in_v6, in_protocol, in_left};
        end

        start <= found && !left_q[16] && !rst;
        {v6, at_q, left_before_q} <= {v6_q, at, left_q};
        protocol <= is_extension_q ? next : protocol_q;
        words_q <= is_extension_q ? (is_authentication ? {2'd0, length} : {1'b0, length, 1'b0}) + 10'd2 : 10'd0;
    end

    assign distance = at_q + {words_q, 2'd0};
    assign left = left_before_q - {5'd0, words_q, 2'd0};
endmodule

`default_nettype wire
