`default_nettype none

// Turns single matches and markers into events, at two clocks each, or one if BRISK.
//
// An event's end is a page number above an offset. Markers step the page number, or clear it at the end of a
// record. It is added in segments, each with its carry worked out beforehand, so no carry chain is long.
module weft_event_writer #(
    parameter LANE_BITS = 1,
    parameter OFFSET_BITS = 8,  // more than LANE_BITS
    parameter SCORE_BITS = 2,   // of a score with its sign; 2 to 32
    parameter LOOKUP_STAGES = 1,
    parameter BRISK = 0,
    parameter SEGMENT_BITS = 12
) (
    input  wire                   clk,
    input  wire                   rst,
    input  wire                   in_valid,
    output wire                   in_ready,
    input  wire                   in_marker,  // not a match
    input  wire                   in_last,    // these four as weft_position gives them
    input  wire                   in_gap,     // drops a match, and sets bit 0 of the score of a record's end
    input  wire                   in_empty,
    input  wire [OFFSET_BITS-1:0] in_offset,
    input  wire [LANE_BITS-1:0]   in_lane,
    input  wire [SCORE_BITS-1:0]  in_score,
    input  wire                   in_end_zero,  // a match at end 0, whatever its lane; only in a record's first page
    output wire [LOOKUP_STAGES-1:0] load,     // moves the stages of a table, which gives the next two
    input  wire [31:0]            rule_id,
    input  wire [SCORE_BITS-1:0]  rule_base,  // is added to in_score
    output wire [31:0]            event_rule,
    output wire [31:0]            event_score,
    output wire [63:0]            event_end,
    output wire                   event_last,
    output wire                   event_valid,
    input  wire                   event_ready
);
    localparam PAGE_BITS = 64 - OFFSET_BITS;
    localparam SEGMENTS = (PAGE_BITS + SEGMENT_BITS - 1) / SEGMENT_BITS;

    // The first stage finds the end within the page.
    wire [OFFSET_BITS:0] in_end = in_end_zero ? {OFFSET_BITS + 1{1'b0}} :
        {1'b0, in_offset} + {{OFFSET_BITS + 1 - LANE_BITS{1'b0}}, in_lane} + {{OFFSET_BITS{1'b0}}, !in_empty};
    localparam NOTE_BITS = 4 + OFFSET_BITS + SCORE_BITS;

    // Then the event waits beside the table.
    wire ready, marker, last, gap, in_next_page;
    wire [OFFSET_BITS-1:0] offset;
    wire [SCORE_BITS-1:0] score;
    wire [LOOKUP_STAGES-1:0] full;
    wire unused_full = |full;
    wire [LOOKUP_STAGES*NOTE_BITS-1:0] notes_d;
    reg [LOOKUP_STAGES*NOTE_BITS-1:0] notes_q;
    integer stage;
    assign in_ready = load[0];
    assign {marker, last, gap, in_next_page, offset, score, notes_d} =
        {notes_q, in_marker, in_last, in_gap, in_end, in_score};

    weft_conveyor #(.STAGES(LOOKUP_STAGES), .BRISK(BRISK)) conveyor (
        .clk(clk), .rst(rst), .in_valid(in_valid), .load(load), .full(full), .out_ready(ready));

    always @(posedge clk) begin
        for (stage = 0; stage < LOOKUP_STAGES; stage = stage + 1)
            if (load[stage]) notes_q[stage*NOTE_BITS+:NOTE_BITS] <= notes_d[stage*NOTE_BITS+:NOTE_BITS];
    end

    // The last stage is the event. A page's marker is not shown, and waits there until the carries have settled.
    reg [31:0] id_q;
    reg [SCORE_BITS-1:0] score_q;
    reg [OFFSET_BITS-1:0] offset_q;
    reg [PAGE_BITS-1:0] page_q, end_page_q;
    wire [PAGE_BITS-1:0] page_d, end_page_d;
    reg last_q, valid_q, ready_q, ended_q, turn_page_q;
    wire taken;
    wire [SCORE_BITS-1:0] signed_score;
    wire valid = full[LOOKUP_STAGES-1] && (marker || !gap);
    wire is_page_marker = marker && !last;
    wire turns = ready && valid && is_page_marker;
    wire ends = rst || (ready && valid && marker && last);
    wire clear_page = BRISK != 0 ? ends : ended_q;
    assign ready = ready_q && (BRISK == 0 || taken);

    always @(posedge clk) begin
        if (ready) begin
            id_q <= rule_id | {32{marker}};
            score_q <= marker ? {{SCORE_BITS - 1{1'b0}}, gap} : rule_base + score;
            offset_q <= offset;
            end_page_q <= end_page_d;
            last_q <= marker;
        end
        valid_q <= !rst && (ready ? valid && !is_page_marker : valid_q && !taken);
        if (BRISK != 0) ready_q <= rst || (!turns && !turn_page_q);
        else ready_q <= rst || (ready_q ? !full[LOOKUP_STAGES-1] : valid_q ? taken : !turn_page_q);

        ended_q <= ends;
        turn_page_q <= !rst && turns;
        page_q <= clear_page ? {PAGE_BITS{1'b0}} : page_d;
    end

    genvar segment;
    generate
        for (segment = 0; segment < SEGMENTS; segment = segment + 1) begin : segments
            localparam LOW = segment * SEGMENT_BITS;
            localparam BITS = segment == SEGMENTS - 1 ? PAGE_BITS - LOW : SEGMENT_BITS;
            wire ones_below;

            if (segment == 0) begin : lowest
                assign ones_below = 1'b1;
            end else begin : higher
                // The segments in between change only when the lowest becomes 0, so they may be a clock later.
                localparam [LOW-1:0] LOWEST = ~({LOW{1'b1}} << SEGMENT_BITS);
                reg ones_between_q, ones_below_q;
                always @(posedge clk) begin
                    ones_between_q <= &(page_q[LOW-1:0] | LOWEST);
                    if (clear_page) ones_below_q <= 1'b0;
                    else ones_below_q <= ones_between_q && &page_q[SEGMENT_BITS-1:0];
                end
                assign ones_below = ones_below_q;
            end
            // A second adder is faster than an enable on so many registers, and shares their cells.
            assign page_d[LOW+:BITS] = page_q[LOW+:BITS] + {{BITS - 1{1'b0}}, ones_below && turn_page_q};
            assign end_page_d[LOW+:BITS] = page_q[LOW+:BITS] + {{BITS - 1{1'b0}}, ones_below && in_next_page};
        end

        // A further stage, so that `event_ready` does not have to stop the whole pipeline at once.
        if (BRISK != 0) begin : brisk
            weft_stage #(.WIDTH(97 + SCORE_BITS), .BRISK(1)) outlet (
                .clk(clk), .rst(rst),
                .in_valid(valid_q), .in_ready(taken), .in_data({last_q, id_q, score_q, end_page_q, offset_q}),
                .out_valid(event_valid), .out_ready(event_ready),
                .out_data({event_last, event_rule, signed_score, event_end}));
        end else begin : plain
            assign {event_valid, taken} = {valid_q, event_ready};
            assign {event_last, event_rule, signed_score, event_end} = {last_q, id_q, score_q, end_page_q, offset_q};
        end
    endgenerate

    assign event_score = {{32 - SCORE_BITS{signed_score[SCORE_BITS-1]}}, signed_score};
endmodule

`default_nettype wire
