`default_nettype none

// Runs a DFA whose table has a cell for every row and digit, at a cell a tick. Records start in row 0.
//
// A digit is a byte's class (dense), the classes of JAM bytes (jammed) or a part of a class (stretched).
// A cell is {skip, marks of all but the last byte, next row}; with a skip, the row is reached that many bytes
// later (zip).
module weft_table_walker #(
    parameter JAM = 1,
    parameter DIGITS = 2,  // of a step
    parameter DIGIT_BITS = 4,
    parameter ROW_BITS = 6,
    parameter MARK_BITS = 3,  // ROW_BITS at most
    parameter SKIP_BITS = 0,  // 0 unless JAM and DIGITS are 1
    parameter LATE_MARKS = 0  // as weft_table_marker's LATE
) (
    input  wire                                            clk,
    input  wire                                            tick,   // these four as weft_table_sequencer gives them
    input  wire [DIGITS-1:0]                               phase,
    input  wire                                            start,
    input  wire [JAM-1:0]                                  kept,
    input  wire [DIGITS*DIGIT_BITS-1:0]                    digits,
    output wire                                            read,
    output wire [ROW_BITS+DIGIT_BITS-1:0]                  address,
    input  wire [SKIP_BITS+(JAM-1)*MARK_BITS+ROW_BITS-1:0] entry,
    input  wire [ROW_BITS-1:0]                             row,    // that of `entry`, for its mark
    output wire [JAM*MARK_BITS-1:0]                        marks   // a step and a tick after the first digit
);
    wire [DIGIT_BITS-1:0] digit;
    wire arrived;

    weft_table_digit #(.DIGITS(DIGITS), .DIGIT_BITS(DIGIT_BITS)) pick (.phase(phase), .digits(digits), .digit(digit));
    assign address = {entry[ROW_BITS-1:0] & {ROW_BITS{!start}}, digit};
    assign read = tick && (arrived || start);

    weft_table_marker #(.ROW_BITS(ROW_BITS), .MARK_BITS(MARK_BITS), .LATE(LATE_MARKS)) marker (
        .clk(clk), .tick(tick), .counts(kept[JAM-1] && arrived), .row(row), .mark(marks[(JAM-1)*MARK_BITS+:MARK_BITS]));

    genvar lane;
    generate
        for (lane = 0; lane < JAM - 1; lane = lane + 1) begin : inner_lanes
            weft_table_marker #(.ROW_BITS(MARK_BITS), .MARK_BITS(MARK_BITS)) marker (
                .clk(clk), .tick(tick), .counts(kept[lane]), .row(entry[ROW_BITS+lane*MARK_BITS+:MARK_BITS]),
                .mark(marks[lane*MARK_BITS+:MARK_BITS]));
        end

        if (SKIP_BITS == 0) begin : no_skips
            assign arrived = 1'b1;
        end else begin : skips
            // The table is not read during a skip, so it keeps showing the row at the far end.
            localparam [SKIP_BITS-1:0] ONE = 1;
            reg [SKIP_BITS-1:0] skipped_q;

            assign arrived = skipped_q == entry[ROW_BITS+:SKIP_BITS];
            always @(posedge clk) begin
                if (read) skipped_q <= {SKIP_BITS{1'b0}};
                else if (tick) skipped_q <= skipped_q + ONE;
            end
        end
    endgenerate
endmodule

`default_nettype wire
