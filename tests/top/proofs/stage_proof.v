// Each word that goes in comes out once, unchanged.
module proof (input clk, input in_valid, input [1:0] in_data, input out_ready, output broken);
    wire rst, in_ready, out_valid, rules_broken;
    wire [1:0] out_data;
    reg owed = 0;
    reg [1:0] word;

    weft_stage #(2) stage (clk, rst, in_valid, in_ready, in_data, out_valid, out_ready, out_data);
    stream_rules #(2, 1) rules (clk, rst, owed, out_valid, out_ready, out_data, rules_broken);

    always @(posedge clk) begin
        if (out_valid && out_ready) owed <= 0;
        if (!rst && in_valid && in_ready) {owed, word} <= {1'b1, in_data};
    end
    assign broken = rules_broken || (owed && (in_ready || out_data != word));
endmodule
