module bench;
    `include "check.vh"
    reg [2:0] left = 0, right = 0;
    reg left_alive = 0, right_alive = 0;
    wire [2:0] best;
    wire [2:0] left_counts = left_alive ? left : 0, right_counts = right_alive ? right : 0;
    weft_score_max #(3) max (left, left_alive, right, right_alive, best);

    always @(posedge clk) begin
        {left, left_alive, right, right_alive} <= clocks;
        if (!rst) check(best == (left_counts > right_counts ? left_counts : right_counts), "best");
    end
endmodule
