`default_nettype none

// A byte's mark, a tick later. The rows that accept come first, so it is the byte's row if that is low enough,
// and else 0.
module weft_table_marker #(
    parameter ROW_BITS = 6,
    parameter MARK_BITS = 3  // ROW_BITS at most
) (
    input  wire                 clk,
    input  wire                 tick,
    input  wire                 counts,  // the byte exists, and leads to `row`
    input  wire [ROW_BITS-1:0]  row,
    output reg  [MARK_BITS-1:0] mark
);
    wire is_marked = counts && row >> MARK_BITS == {ROW_BITS{1'b0}};

    // In this order, all bits share one LUT for their reset.
    always @(posedge clk) begin
        if (tick && !is_marked) mark <= {MARK_BITS{1'b0}};
        else if (tick) mark <= row[MARK_BITS-1:0];
    end
endmodule

`default_nettype wire
