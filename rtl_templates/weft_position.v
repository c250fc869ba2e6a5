`default_nettype none

// Says where in its record a beat lies, one enabled clock later.
//
// Only the offset within a page of 2^OFFSET_BITS bytes travels with a beat; weft_event_writer counts the pages.
// A beat that ends a record or a page gets a marker, which the encoder treats as a match of one last rule.
module weft_position #(
    parameter LANES = 2,
    parameter OFFSET_BITS = 8
) (
    input  wire                   clk,
    input  wire                   rst,
    input  wire                   enable,
    input  wire                   in_valid,
    input  wire                   in_last,
    input  wire [LANES-1:0]       in_keep,
    output reg                    valid,
    output reg                    last,
    output reg                    empty,   // it keeps no lane
    output reg  [OFFSET_BITS-1:0] offset,  // of lane 0
    output reg  [LANES-1:0]       marker   // on the highest lane that is kept, or on lane 0
);
    localparam integer STEP = LANES;
    localparam [LANES-1:0] LANE_0 = 1;

    // Runs a beat ahead, so that its carry is a register: it is the offset at which the next beat ends.
    reg [OFFSET_BITS:0] end_q;
    reg [OFFSET_BITS-1:0] start_q;
    wire ends_page = end_q[OFFSET_BITS];
    wire [LANES-1:0] highest_lane = (in_keep | LANE_0) & ~(in_keep >> 1);

    always @(posedge clk) begin
        if (enable) begin
            valid <= in_valid;
            last <= in_last;
            empty <= !in_keep[0];
            offset <= start_q;
            marker <= highest_lane & {LANES{in_last || ends_page}};

            // Beats that are not valid come only between records, and after a reset.
            if (in_last || !in_valid) begin
                start_q <= {OFFSET_BITS{1'b0}};
                end_q <= STEP[OFFSET_BITS:0];
            end else begin
                start_q <= end_q[OFFSET_BITS-1:0];
                end_q <= {1'b0, end_q[OFFSET_BITS-1:0]} + STEP[OFFSET_BITS:0];
            end
        end
        if (rst) valid <= 1'b0;
    end
endmodule

`default_nettype wire
