module bench;
    `include "check.vh"
    reg in_valid = 0, out_ready = 0;
    reg [1:0] index = 0;
    reg [2:0] tag = 0;
    reg [4:0] hits = 0;
    reg [14:0] scores = 0;
    reg [12:0] expected;
    wire [1:0] part_hits = hits >> 2 * index;
    wire [5:0] part_scores = scores >> 6 * index;
    wire in_ready, out_valid;
    wire [12:0] out;
    weft_part_stage #(5, 2, 3, 2, 3) stage (
        clk, rst, in_valid, in_ready, tag, index, {scores, hits}, out_valid, out_ready, out[12:8], out[7:0]);

    always @(posedge clk) if (!rst) begin
        {in_valid, out_ready} <= {chance(load), chance(100 - load)};
        {tag, hits, scores} <= $random;
        index <= {$random} % 3;
        if (in_valid && in_ready) expected <= {tag, index, part_scores, part_hits};
        if (out_valid) check(out == expected, "part");
    end
endmodule
