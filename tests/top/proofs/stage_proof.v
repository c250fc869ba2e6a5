// Each word that goes in comes out once, unchanged and in order. A brisk stage refuses one only when it holds two.
module proof (input clk, input in_valid, input [1:0] in_data, input out_ready, output broken);
    wire rst, in_ready, out_valid, rules_broken;
    wire [1:0] out_data;
    reg [1:0] owed = 0;
    reg [3:0] history;
    wire taken = !rst && in_valid && in_ready;

    weft_stage #(2, `BRISK) stage (clk, rst, in_valid, in_ready, in_data, out_valid, out_ready, out_data);
    stream_rules #(2, 1) rules (clk, rst, |owed, out_valid, out_ready, out_data, rules_broken);

    always @(posedge clk) begin
        owed <= owed + taken - (!rst && out_valid && out_ready);
        if (taken) history <= {history, in_data};
    end
    assign broken = rules_broken || (!rst && in_ready != (owed <= `BRISK)) || (|owed && out_data != history[2*(owed-1)+:2]);
endmodule
