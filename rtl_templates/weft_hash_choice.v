`default_nettype none

// One of SLICES slices of a row, LEVELS clocks after the row. Its index comes two clocks before the row, as the
// address of a weft_hash_block does. Each level chooses among four.
module weft_hash_choice #(
    parameter WIDTH = 2,
    parameter SLICES = 5,
    parameter LEVELS = 2  // 1 or more, and 4^LEVELS is SLICES or more
) (
    input  wire                    clk,
    input  wire [2*LEVELS-1:0]     index,
    input  wire [SLICES*WIDTH-1:0] row,
    output wire [WIDTH-1:0]        slice
);
    genvar level, group;
    generate
        for (level = 0; level < LEVELS; level = level + 1) begin : levels
            localparam INPUTS = ((SLICES - 1) >> (2 * level)) + 1;
            localparam OUTPUTS = (INPUTS + 3) / 4;
            wire [INPUTS*WIDTH-1:0] offered;
            reg [OUTPUTS*WIDTH-1:0] chosen_q;
            wire [1:0] digit;
            wire unused_digit = |digit;

            weft_delay_line #(.WIDTH(2), .DEPTH(level + 2)) wait_for_row (
                .clk(clk), .enable(1'b1), .in_data(index[2*level+:2]), .out_data(digit));

            if (level == 0) begin : first
                assign offered = row;
            end else begin : later
                assign offered = levels[level-1].chosen_q;
            end

            for (group = 0; group < OUTPUTS; group = group + 1) begin : groups
                // A slice that is missing is never asked for, so any other may stand in for it.
                localparam A = 4 * group;
                localparam B = A + 1 < INPUTS ? A + 1 : A;
                localparam C = A + 2 < INPUTS ? A + 2 : A;
                localparam D = A + 3 < INPUTS ? A + 3 : B;
                always @(posedge clk)
                    chosen_q[group*WIDTH+:WIDTH] <=
                        digit[1] ? (digit[0] ? offered[D*WIDTH+:WIDTH] : offered[C*WIDTH+:WIDTH])
                                 : (digit[0] ? offered[B*WIDTH+:WIDTH] : offered[A*WIDTH+:WIDTH]);
            end
        end
    endgenerate

    assign slice = levels[LEVELS-1].chosen_q;
endmodule

`default_nettype wire
