// Gives the beats of beats.txt to a core, and prints its outputs for each. `enable` pauses at random,
// and obeys `busy` only after LATE clocks. The first beats are unknown, as they are behind a delay line.
// With RELAYED, the core has RELAY_ENABLE, and RELAYS of its latency are clocks.
`timescale 1ns / 1ps
module core_bench;
    parameter LANES = 2, MATCH_BITS = 2, SCORE_BITS = 0, LATENCY = 2, RELAYS = 0, BEATS = 1, LATE = 1, PAUSE_PERCENT = 0;
    localparam UNKNOWN_BEATS = 5;

    reg clk = 0, rst = 1, offer = 0;
    reg [9*LANES:0] beats[0:BEATS-1];
    reg [LATE-1:0] was_busy = 0;
    integer clocks = 0, beat = -UNKNOWN_BEATS, due_beat = RELAYS - LATENCY - UNKNOWN_BEATS;
    tri0 busy;
    wire enable = offer && !rst && !(busy && &was_busy);
    wire [9*LANES:0] word = beat < BEATS ? beats[beat] : {1'b1, {9 * LANES{1'b0}}};
    reg [RELAYS:0] enables_q = 0;
    wire [RELAYS:0] enables = {enables_q, enable};
    wire [MATCH_BITS-1:0] match;
    wire [SCORE_BITS:0] score;

    dut_core `ifdef RELAYED #(.RELAY_ENABLE(1)) `endif core (
        .clk(clk), .enable(enable), .first(word[9*LANES]), .keep(word[8*LANES+:LANES]), .data(word[8*LANES-1:0]),
`ifdef BUSY
        .rst(rst), .busy(busy),
`endif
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
        enables_q <= enables;
        if (enables[RELAYS]) due_beat <= due_beat + 1;
        if (enables[RELAYS] && due_beat >= 0) $display("%b %b", match, score);
        if (due_beat == BEATS || clocks > 100 * (BEATS + LATENCY) + 100) begin
            $display("clocks %0d", clocks - 17 - UNKNOWN_BEATS - LATENCY);
            $finish;
        end
    end
endmodule
