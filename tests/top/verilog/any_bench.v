module bench;
    `include "check.vh"
    parameter WIDTH = 1, FAN = 4, STAGES = 1;
    reg [WIDTH-1:0] word = 0;
    reg [STAGES-1:0] expected;
    wire any;
    weft_any #(WIDTH, FAN, STAGES) survey (clk, word, any);

    always @(posedge clk) begin
        word <= clocks % 2 << clocks / 2 % WIDTH;
        expected <= {expected, |word};
        if (!rst) check(any == expected[STAGES-1], "any");
    end
endmodule
