// Once it has had enough words since the reset, the ring gives what a line of registers does.
module proof (input clk, input enable, input word, output broken);
    wire rst, late, unused;
    reg [4:0] line = 0, filled = 0;

    weft_delay_ring #(1, 5) ring (clk, rst, enable, word, late);
    stream_rules rules (clk, rst, 1'b0, 1'b0, 1'b0, 1'b0, unused);

    always @(posedge clk) if (enable) {line, filled} <= {line[3:0], word, filled[3:0], !rst};
    assign broken = filled[4] && late != line[4];
endmodule
