`default_nettype none

// Cuts the payload out of each frame, and moves its first byte to lane 0. A frame's end is always handed on.
//
// A beat is held until the next has come or the frame has ended, and what goes out is a window over the two.
// A push comes within five clocks of the beat that causes it. A beat that shows a gap counts as keeping nothing.
module weft_frame_cutter #(
    parameter LANES = 4
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               start,     // these three come from weft_frame_transport, on the clock before their beat
    input  wire [11:0]        distance,
    input  wire [15:0]        length,
    input  wire               in_valid,
    input  wire               in_last,
    input  wire               in_gap,
    input  wire [LANES-1:0]   in_keep,
    input  wire [8*LANES-1:0] in_data,
    // One clock after a beat:
    output reg                opens,     // it has the headers' last byte
    output wire               decides,   // it opens, or ends a frame in which none did
    output wire               is_whole,  // it or an earlier one has the IP packet's last byte
    // For weft_feeder:
    output wire               push,
    output wire [8*LANES-1:0] data,
    output wire [LANES-1:0]   drop,
    output wire               last,
    output wire               gap
);
    localparam LANE_BITS = LANES == 1 ? 1 : $clog2(LANES);
    // A payload begins 2 bytes after a multiple of 4, so so many low bits of the shift are known.
    localparam KNOWN = LANES % 2 != 0 ? 0 : LANES % 4 != 0 ? 1 : 2;
    localparam STAGES = LANE_BITS > KNOWN ? (LANE_BITS - KNOWN + 1) / 2 : 1;
    localparam SHIFT_BITS = KNOWN + 2 * STAGES;
    localparam integer SHIFT_MASK = LANES == 1 ? 0 : (1 << LANE_BITS) - 1;

    wire seeks_headers, seeks_end, found_headers, found_end, has_headers, has_end;
    wire [11:0] headers_at;
    wire [16:0] end_at;
    weft_frame_seeker #(.LANES(LANES), .BITS(12), .WIDTH(1), .COUNT(1), .PHASE(1)) headers (
        .clk(clk), .rst(rst), .start(start), .distance(distance), .hurry(1'b0), .valid(in_valid), .last(in_last),
        .data(in_keep), .waits(seeks_headers), .found(found_headers), .at(headers_at), .picked(has_headers));
    weft_frame_seeker #(.LANES(LANES), .BITS(17), .WIDTH(1), .COUNT(1), .PHASE(4)) packet (
        .clk(clk), .rst(rst), .start(start), .distance({5'd0, distance} + {1'b0, length}), .hurry(1'b0), .valid(in_valid),
        .last(in_last), .data(in_keep), .waits(seeks_end), .found(found_end), .at(end_at), .picked(has_end));

    wire [LANES-1:0] padding = end_at[16:LANE_BITS] == 0 ? {LANES{1'b1}} << 1 << end_at[LANE_BITS-1:0] : {LANES{1'b0}};
    wire unused_high = |headers_at;

    reg valid_q, last_q, gap_q, closes_q, was_open_q, was_whole_q, held_last_q, held_gap_q, held_open_q;
    reg [SHIFT_BITS-1:0] shift_q, held_shift_q;
    reg [LANES-1:0] keep_q, held_keep_q;
    reg [8*LANES-1:0] data_q, held_data_q;

    assign decides = opens || (last_q && !was_open_q);
    assign is_whole = closes_q || was_whole_q;

    always @(posedge clk) begin
        {valid_q, last_q, gap_q, data_q} <= {in_valid, in_last, in_gap, in_data};
        keep_q <= seeks_end && !in_gap ? in_keep & ~padding : {LANES{1'b0}};
        opens <= found_headers && has_headers && !in_gap;
        closes_q <= found_end && has_end && !in_gap;
        if (seeks_headers) shift_q <= headers_at[SHIFT_BITS-1:0] & SHIFT_MASK[SHIFT_BITS-1:0];

        was_open_q <= !rst && !last_q && (was_open_q || opens);
        was_whole_q <= !rst && !last_q && is_whole;
        held_open_q <= !rst && (was_open_q || opens);
        {held_last_q, held_shift_q} <= {last_q, shift_q};
        if (valid_q) {held_gap_q, held_keep_q, held_data_q} <= {gap_q, keep_q, data_q};
    end

    // The window moves down by the lane of the headers' last byte and one more, two bits of it a stage.
    genvar stage;
    generate
        for (stage = 0; stage <= STAGES; stage = stage + 1) begin : stages
            wire [16*LANES-1:0] bytes;
            wire [2*LANES-1:0] keep;
            wire [SHIFT_BITS-1:0] shift;
            wire is_live, ends, has_gap;
            wire unused_rest = |{bytes, keep, shift};

            if (stage == 0) begin : window
                localparam FIXED = KNOWN == 0 ? 1 : 2;
                assign bytes = {data_q, held_data_q} >> 8 * FIXED;
                assign keep = {keep_q & {LANES{!held_last_q}}, held_keep_q} >> FIXED;
                assign {shift, ends} = {held_shift_q, held_last_q};
                assign is_live = held_open_q && (held_last_q || valid_q);
                assign has_gap = held_last_q ? held_gap_q : gap_q;
            end else begin : step
                localparam LOW = SHIFT_BITS - 2 * stage;
                wire [1:0] by = stages[stage-1].shift[LOW+:2];
                wire [16*LANES-1:0] half_bytes = by[1] ? stages[stage-1].bytes >> (16 << LOW) : stages[stage-1].bytes;
                wire [2*LANES-1:0] half_keep = by[1] ? stages[stage-1].keep >> (2 << LOW) : stages[stage-1].keep;
                reg [16*LANES-1:0] bytes_q;
                reg [2*LANES-1:0] kept_q;
                reg [SHIFT_BITS+2:0] notes_q;

                always @(posedge clk) begin
                    bytes_q <= by[0] ? half_bytes >> (8 << LOW) : half_bytes;
                    kept_q <= !stages[stage-1].is_live ? {2 * LANES{1'b0}} : by[0] ? half_keep >> (1 << LOW) : half_keep;
                    notes_q <= {stages[stage-1].shift, 1'b1, stages[stage-1].ends, stages[stage-1].has_gap};
                end
                assign {bytes, keep, shift, is_live, ends, has_gap} = {bytes_q, kept_q, notes_q};
            end
        end
    endgenerate

    assign {data, drop} = {stages[STAGES].bytes[8*LANES-1:0], ~stages[STAGES].keep[LANES-1:0]};
    assign {last, gap} = {stages[STAGES].ends, stages[STAGES].has_gap};
    assign push = stages[STAGES].is_live && (last || !drop[0]);
endmodule

`default_nettype wire
