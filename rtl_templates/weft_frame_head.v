`default_nettype none

// The bytes FIRST to LAST of a frame. Each is there from one clock after its beat to one clock after the frame's end.
module weft_frame_head #(
    parameter LANES = 4,
    parameter FIRST = 2,
    parameter LAST = 9
) (
    input  wire                        clk,
    input  wire                        rst,
    input  wire                        valid,
    input  wire                        last,
    input  wire [8*LANES-1:0]          data,
    output reg                         found,  // one clock after the beat that has byte LAST
    output reg  [8*(LAST-FIRST+1)-1:0] bytes   // the earliest on top
);
    localparam BEATS = LAST / LANES + 1;
    localparam [BEATS-1:0] BEAT_0 = 1;

    reg [BEATS-1:0] awaited_q;
    wire unused_lanes = |data;
    integer at;

    always @(posedge clk) begin
        if (rst || last) awaited_q <= BEAT_0;
        else if (valid) awaited_q <= awaited_q << 1;
        found <= valid && awaited_q[BEATS-1] && !rst;
        for (at = FIRST; at <= LAST; at = at + 1)
            if (awaited_q[at/LANES]) bytes[8*(LAST-at)+:8] <= data[8*(at%LANES)+:8];
    end
endmodule

`default_nettype wire
