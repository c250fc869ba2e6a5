// One transition of a weighted automaton: a state's score plus what the transition adds to it.
//
// Scores count up from the lowest that matters, so a sum below zero is not `alive`. With `keep` low the score
// reads as zero, which is how a record begins. SUM_BITS must hold the highest sum; then nothing wraps around.
`default_nettype none

module weft_score_add #(
    parameter integer SCORE_BITS = 4,
    parameter integer STEP_BITS = 3,
    parameter integer SUM_BITS = 5
) (
    input  wire [SCORE_BITS-1:0] score,
    input  wire [STEP_BITS-1:0]  step,     // two's complement
    input  wire                  keep,
    input  wire                  allowed,  // the transition can be taken
    output wire [SUM_BITS-1:0]   sum,
    output wire                  alive
);
    localparam integer OPERAND_BITS = SCORE_BITS >= STEP_BITS ? SCORE_BITS : STEP_BITS - 1;
    localparam integer SIGN = OPERAND_BITS >= SUM_BITS ? OPERAND_BITS : SUM_BITS;

    // Each operand is extended by one bit more than it needs, so that no replication is empty.
    wire [SIGN+1:0] kept = {{(SIGN + 2 - SCORE_BITS){1'b0}}, score & {SCORE_BITS{keep}}};
    wire [SIGN+1:0] extended = {{(SIGN + 2 - STEP_BITS){step[STEP_BITS-1]}}, step};
    wire [SIGN:0] total = kept[SIGN:0] + extended[SIGN:0];
    wire unused = &{1'b0, kept[SIGN+1], extended[SIGN+1], total};

    assign sum = total[SUM_BITS-1:0];
    assign alive = allowed & ~total[SIGN];
endmodule

`default_nettype wire
