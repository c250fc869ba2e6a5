`default_nettype none

// A byte's mark, a tick later. The rows that accept come first, so it is the byte's row if that is low enough,
// and else 0.
module weft_table_marker #(
    parameter ROW_BITS = 6,
    parameter MARK_BITS = 3,  // ROW_BITS at most
    parameter LATE = 0        // to compare after the register: more logic, but none behind the table's own
) (
    input  wire                 clk,
    input  wire                 tick,
    input  wire                 counts,  // the byte exists, and leads to `row`
    input  wire [ROW_BITS-1:0]  row,
    output wire [MARK_BITS-1:0] mark
);
    localparam [MARK_BITS-1:0] NONE = 0;

    function is_low(input [ROW_BITS-1:0] number);
        is_low = number >> MARK_BITS == {ROW_BITS{1'b0}};
    endfunction

    generate
        if (LATE) begin : late
            reg [ROW_BITS-1:0] row_q;

            assign mark = is_low(row_q) ? row_q[MARK_BITS-1:0] : NONE;
            always @(posedge clk) if (tick) row_q <= row & {ROW_BITS{counts}};
        end else begin : early
            reg [MARK_BITS-1:0] mark_q;
            wire is_marked = counts && is_low(row);

            assign mark = mark_q;
            // In this order, all bits share one LUT for their reset.
            always @(posedge clk) begin
                if (tick && !is_marked) mark_q <= NONE;
                else if (tick) mark_q <= row[MARK_BITS-1:0];
            end
        end
    endgenerate
endmodule

`default_nettype wire
