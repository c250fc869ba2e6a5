// Registers that move with `load` give each word once, unchanged and in order. If brisk, they never refuse one
// while the output is ready.
module proof (input clk, input in_valid, input in_data, input out_ready, output broken);
    wire rst, rules_broken;
    wire [2:0] load, full;
    reg [2:0] words, history;
    reg [1:0] owed = 0;
    wire taken = !rst && in_valid && load[0];

    weft_conveyor #(3, `BRISK) conveyor (clk, rst, in_valid, load, full, out_ready);
    // A brisk one moves only while its output is ready, so only those clocks count as waiting.
    stream_rules #(1, 3) rules (clk, rst, |owed && (full[2] || !`BRISK || out_ready), full[2], out_ready, words[2], rules_broken);

    always @(posedge clk) begin
        words <= (load & {words, in_data}) | (~load & words);
        owed <= owed + taken - (!rst && full[2] && out_ready);
        if (taken) history <= {history, in_data};
    end
    assign broken = rules_broken || (`BRISK && out_ready && !load[0]) ||
                    (!rst && (owed != 2'd0 + full[0] + full[1] + full[2] || (full[2] && words[2] != history[owed-1])));
endmodule
