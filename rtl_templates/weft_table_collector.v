`default_nettype none

// Gathers one DFA's matches, step by step, into whole beats. Each rule of the DFA has a slot.
//
// A match that needs look-ahead, as at a word boundary, is told up to LOOKAHEAD bytes after its end. So the
// latest lanes stay in a window, where later bytes can still add to them.
module weft_table_collector #(
    parameter LANES = 2,
    parameter JAM = 1,
    parameter SLOTS = 3,
    parameter LOOKAHEAD = 1,
    parameter WINDOW = 3  // lanes; LANES + LOOKAHEAD or more
) (
    input  wire                               clk,
    input  wire                               take,
    input  wire [JAM*(LOOKAHEAD+1)*SLOTS-1:0] accepts,  // for each byte, the lanes that end with it, oldest first
    output reg  [SLOTS*LANES-1:0]             match     // the window's oldest lanes, slot by slot
);
    localparam TOLD = (LOOKAHEAD + 1) * SLOTS;
    localparam FIRST_TOLD = WINDOW - JAM - LOOKAHEAD;

    reg [WINDOW*SLOTS-1:0] window_d, window_q;
    integer told, lane, slot;

    always @* begin
        window_d = window_q >> JAM * SLOTS;
        for (told = 0; told < JAM; told = told + 1)
            window_d[(FIRST_TOLD+told)*SLOTS+:TOLD] = window_d[(FIRST_TOLD+told)*SLOTS+:TOLD] | accepts[told*TOLD+:TOLD];
    end

    always @(posedge clk) if (take) window_q <= window_d;

    always @* begin
        for (slot = 0; slot < SLOTS; slot = slot + 1)
            for (lane = 0; lane < LANES; lane = lane + 1) match[slot*LANES+lane] = window_q[lane*SLOTS+slot];
    end
endmodule

`default_nettype wire
