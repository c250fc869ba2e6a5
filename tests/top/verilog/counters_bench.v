// The two words of a counter are of one moment, though it carries into the high word between the reads.
module bench;
    `include "check.vh"
    reg request = 0;
    reg [5:0] address = 0;
    reg [63:0] count = 0, expected;
    reg [1:0] ticks = 0;
    wire done, refused;
    wire [31:0] answer;
    weft_counters #(2) counters (clk, rst, ticks, request, 1'b0, address, done, refused, answer);

    always @(negedge clk) if (clocks % 10 == 0 && clocks > 20) begin
        count = {$random, 28'hFFFFFFF, 1'b1, clocks[6:4]};
        counters.counts_q[64+:64] = count;
    end

    always @(posedge clk) if (clocks > 20) begin
        ticks <= {chance(90), chance(50)};
        count <= count + ticks[1];
        request <= clocks > 30 && clocks % 5 == 1;
        if (clocks % 5 == 1) address <= clocks % 10 == 1 ? 4 : 5;
        if (clocks % 10 == 3) expected <= count;
        if (done) check(!refused && answer == (address[0] ? expected[63:32] : expected[31:0]), "answer");
    end
endmodule
