module bench;
    `include "check.vh"
    parameter LANES = 1;
    reg enable = 1, in_valid = 0, in_last = 0, ends, was_valid = 0, was_last;
    integer kept = 0, start = 0, was_kept, was_start;
    wire [LANES-1:0] in_keep = (1 << kept) - 1;
    wire [LANES-1:0] marker;
    wire valid, last, empty;
    wire [4:0] offset;
    wire marked = was_last || was_start % 32 + LANES >= 32;
    weft_position #(LANES, 5) position (clk, rst, enable, in_valid, in_last, in_keep, valid, last, empty, offset, marker);

    // The reset must also drop a beat that is stalled.
    always @(negedge clk) if (clocks == 10) position.valid = 1;

    always @(posedge clk) begin
        enable <= rst ? clocks < 8 : chance(load);
        if (enable && !rst) begin
            {was_valid, was_last, was_kept, was_start} <= {in_valid, in_last, kept, start};
            start <= in_valid && !in_last ? start + LANES : 0;
            ends = chance(3);
            if (in_last && chance(50)) {in_valid, in_last, kept} <= 0;
            else begin
                {in_valid, in_last} <= {1'b1, ends};
                kept <= ends ? {$random} % (LANES + 1) : LANES;
            end
        end
        if (!rst) check(valid == was_valid, "valid");
        if (!rst && valid) begin
            check(last == was_last && empty == (was_kept == 0) && offset == was_start % 32, "position");
            check(marker == marked << (empty ? 0 : was_kept - 1), "marker");
        end
    end
endmodule
