`default_nettype none

// Shows frames to a matcher, holds each until its last event has come, and then lets it go with its verdict.
//
// A frame that fills the buffer by itself could never end. It leaves at once as too long, and only its last beat
// waits for the verdict, which is thrown away.
module weft_gate #(
    parameter WIDTH = 8,         // of all in a beat that passes unchanged
    parameter DEST_BITS = 1,     // 31 at most
    parameter ADDRESS_BITS = 6,  // of the buffer of beats
    parameter IDS = 2,
    parameter DROP = 0,          // 1 drops the frames with neither a match nor a flag, 2 those with only a match
    parameter integer STEER = -1 // unless it is negative, the destination of those with either
) (
    input  wire                 clk,
    input  wire                 rst,
    input  wire                 in_valid,
    output wire                 in_ready,
    input  wire                 in_last,
    input  wire [DEST_BITS-1:0] in_dest,
    input  wire [WIDTH-1:0]     in_beat,
    output wire                 matcher_valid,
    input  wire                 matcher_ready,  // from registers alone
    input  wire                 event_valid,
    output wire                 event_ready,
    input  wire                 event_last,
    input  wire [31:0]          event_rule,
    input  wire [1:0]           event_flags,
    output wire                 out_valid,
    input  wire                 out_ready,
    output wire                 out_last,
    output wire [DEST_BITS-1:0] out_dest,
    output wire [WIDTH-1:0]     out_beat,
    output wire [7:0]           out_verdict,    // {0, 0, more rules, too long, opaque, gap, hit, pass}
    output wire [32*IDS-1:0]    out_ids,
    output reg  [4:0]           ticks           // {a stalled clock; a frame dropped, flagged, hit; any frame}
);
    localparam BEAT_BITS = 1 + DEST_BITS + WIDTH;
    localparam VERDICT_BITS = 32 * IDS + 5;
    // Room for the verdicts of all the short frames that come in while a long one leaves.
    localparam VERDICT_ADDRESS_BITS = ADDRESS_BITS < 9 ? ADDRESS_BITS : 9;

    wire room, beat_valid, beat_ready, last;
    wire [DEST_BITS-1:0] dest;
    wire [WIDTH-1:0] beat;
    reg push_q;
    reg [BEAT_BITS-1:0] in_q;
    assign in_ready = matcher_ready && room;
    assign matcher_valid = in_valid && room;
    always @(posedge clk) {push_q, in_q} <= {in_valid && in_ready, in_last, in_dest, in_beat};

    weft_buffer #(.WIDTH(BEAT_BITS), .ADDRESS_BITS(ADDRESS_BITS)) beats (
        .clk(clk), .rst(rst), .room(room), .push(push_q), .in_data(in_q),
        .out_valid(beat_valid), .out_ready(beat_ready), .out_data({last, dest, beat}));

    wire is_judged, verdict_valid, outlet_ready, has_more, is_hit, is_passed;
    wire [VERDICT_BITS-1:0] judged;
    wire [1:0] flags;
    wire [32*IDS-1:0] ids;
    wire may_end = beat_valid && last && outlet_ready;

    weft_verdict #(.IDS(IDS)) judge (
        .clk(clk), .rst(rst),
        .taken(event_valid && event_ready), .in_last(event_last), .in_rule(event_rule), .in_flags(event_flags),
        .push(is_judged), .is_passed(judged[0]), .is_hit(judged[1]), .flags(judged[3:2]), .has_more(judged[4]),
        .ids(judged[5+:32*IDS]));
    weft_buffer #(.WIDTH(VERDICT_BITS), .ADDRESS_BITS(VERDICT_ADDRESS_BITS)) verdicts (
        .clk(clk), .rst(rst), .room(event_ready), .push(is_judged), .in_data(judged),
        .out_valid(verdict_valid), .out_ready(may_end), .out_data({ids, has_more, flags, is_hit, is_passed}));

    reg [ADDRESS_BITS-1:0] ends_in_q, ends_out_q;
    reg had_room_q, is_stuck_q, too_long_q;
    wire may_leave = verdict_valid || (too_long_q && !last);
    wire ends = may_end && verdict_valid;
    wire [5:0] verdict = too_long_q ? 6'b010001 : {has_more, 1'b0, flags, is_hit, is_passed};
    wire is_flagged = |verdict[4:2];
    wire is_dropped = DROP == 1 ? !verdict[0] : DROP == 2 && verdict[1] && !is_flagged;
    assign beat_ready = outlet_ready && may_leave;

    always @(posedge clk) begin
        ticks <= {in_valid && !in_ready, {is_dropped, is_flagged, verdict[1], 1'b1} & {4{ends}}};
        ends_in_q <= ends_in_q + {{ADDRESS_BITS - 1{1'b0}}, push_q && in_q[BEAT_BITS-1]};
        ends_out_q <= ends_out_q + {{ADDRESS_BITS - 1{1'b0}}, ticks[0]};
        // There is no room just after a reset either.
        had_room_q <= had_room_q || room;
        is_stuck_q <= had_room_q && !room && ends_in_q == ends_out_q;
        too_long_q <= is_stuck_q || (too_long_q && !ends);
        if (rst) {ends_in_q, ends_out_q, had_room_q, is_stuck_q, too_long_q} <= {2 * ADDRESS_BITS + 3{1'b0}};
    end

    assign out_verdict[7:6] = 2'd0;
    weft_stage #(.WIDTH(BEAT_BITS + VERDICT_BITS + 1), .BRISK(1)) outlet (
        .clk(clk), .rst(rst), .in_valid(beat_valid && may_leave && !is_dropped), .in_ready(outlet_ready),
        .in_data({ids | {32 * IDS{too_long_q}}, verdict, last,
                  STEER >= 0 && verdict[0] ? STEER[DEST_BITS-1:0] : dest, beat}),
        .out_valid(out_valid), .out_ready(out_ready),
        .out_data({out_ids, out_verdict[5:0], out_last, out_dest, out_beat}));
endmodule

`default_nettype wire
