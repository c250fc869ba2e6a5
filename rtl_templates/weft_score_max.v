// Where two paths of a weighted automaton meet: the better of two scores.
//
// A score that is not alive may hold anything, and never wins. If neither is alive, `best` is zero.
`default_nettype none

module weft_score_max #(
    parameter integer BITS = 4
) (
    input  wire [BITS-1:0] left,
    input  wire            left_alive,
    input  wire [BITS-1:0] right,
    input  wire            right_alive,
    output wire [BITS-1:0] best
);
    // The borrow of a subtraction maps to a bare carry chain in every flow; `>` does not.
    wire [BITS:0] difference = {1'b0, left} - {1'b0, right};
    wire right_wins = right_alive & (~left_alive | difference[BITS]);
    wire unused = &{1'b0, difference};

    // Written with `?:`, a score that loops back to its own register would become a slow clock enable.
    assign best = (right & {BITS{right_wins}}) | (left & {BITS{left_alive & ~right_wins}});
endmodule

`default_nettype wire
