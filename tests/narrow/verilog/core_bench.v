// Gives the beats of beats.txt to a core that can be busy, and prints its outputs for each. `enable` pauses at random,
// and obeys `busy` only after LATE clocks. The first beats are unknown, as they are behind a delay line.
`timescale 1ns / 1ps
module core_bench;
    parameter LANES = 2, MATCH_BITS = 2, SCORE_BITS = 0, LATENCY = 2, BEATS = 1, LATE = 1, PAUSE_PERCENT = 0;
    localparam UNKNOWN_BEATS = 5;

    reg clk = 0, rst = 1, offer = 0;
    reg [9*LANES:0] beats[0:BEATS-1];
    reg [LATE-1:0] was_busy = 0;
    integer clocks = 0, beat = -UNKNOWN_BEATS;
    wire busy;
    wire enable = offer && !rst && !(busy && &was_busy);
    wire [9*LANES:0] word = beat < BEATS ? beats[beat] : {1'b1, {9 * LANES{1'b0}}};
    wire [MATCH_BITS-1:0] match;
    wire [SCORE_BITS:0] score;

    dut_core core (
        .clk(clk), .rst(rst), .enable(enable), .busy(busy),
        .first(word[9*LANES]), .keep(word[8*LANES+:LANES]), .data(word[8*LANES-1:0]),
`ifdef SCORES
        .score(score[SCORE_BITS-1:0]),
`endif
        .match(match));

    initial $readmemb("beats.txt", beats);
    always #5 clk = !clk;

    always @(posedge clk) begin
        clocks <= clocks + 1;
        rst <= clocks < 15;
        offer <= {$random} % 100 >= PAUSE_PERCENT;
        was_busy <= {was_busy, busy};
        if (enable) beat <= beat + 1;
        if (enable && beat >= LATENCY) $display("%b %b", match, score);
        if (beat == BEATS + LATENCY || clocks > 100 * (BEATS + LATENCY) + 100) begin
            $display("clocks %0d", clocks - 17 - UNKNOWN_BEATS - LATENCY);
            $finish;
        end
    end
endmodule
