module bench;
    `include "check.vh"
    parameter SCORE_BITS = 3, STEP_BITS = 3, SUM_BITS = 4;
    reg [SCORE_BITS-1:0] score = 0;
    reg signed [STEP_BITS-1:0] step = 0;
    reg keep = 0, allowed = 0;
    wire [SUM_BITS-1:0] sum;
    wire alive;
    wire signed [31:0] kept = keep ? score : 0, total = kept + step;
    weft_score_add #(SCORE_BITS, STEP_BITS, SUM_BITS) add (score, step, keep, allowed, sum, alive);

    always @(posedge clk) begin
        {score, step, keep, allowed} <= clocks;
        if (!rst && total < 1 << SUM_BITS)
            check(alive == (allowed && total >= 0) && (!alive || sum == total), "sum");
    end
endmodule
