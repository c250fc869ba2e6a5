`default_nettype none

// Shows the filters each beat with the bytes before it, and queues the beats in which they find a key or a record ends.
//
// Every beat has a place in a ring of 2^RING_BITS, where weft_hash_reader keeps its bytes. `room` falls while the
// newest is more than MOST_BEATS places ahead of the oldest that is queued.
module weft_hash_backlog #(
    parameter LANES = 2,
    parameter KEYS = 2,           // lengths of keys
    parameter EARLIER = 3,        // bytes before the beat in `window`
    parameter FILTER_CLOCKS = 4,  // from `window` to `hits`
    parameter RING_BITS = 6,
    parameter MOST_BEATS = 20
) (
    input  wire                         clk,
    input  wire                         rst,
    output reg                          room,
    input  wire                         in_valid,
    input  wire                         in_last,
    input  wire                         in_gap,
    input  wire [LANES-1:0]             in_keep,
    input  wire [8*LANES-1:0]           in_data,
    output reg  [8*(LANES+EARLIER)-1:0] window,
    output reg  [RING_BITS-1:0]         place,  // of the beat in `window`, or else of the next
    input  wire [LANES*KEYS-1:0]        hits,   // lane by lane
    output wire                         out_valid,
    input  wire                         out_ready,
    output wire                         out_last,
    output wire                         out_has_hits,
    output wire [LANES*KEYS-1:0]        out_hits,
    output wire [RING_BITS-1:0]         out_place,
    output wire [63:0]                  out_end  // of a match on lane 0
);
    localparam [RING_BITS-1:0] ONE = 1;
    localparam integer LIMIT = MOST_BEATS;
    localparam integer STEP = LANES;

    // Bit i is for the beat that was in `window` i clocks ago.
    reg [FILTER_CLOCKS+2:0] valid_q;
    wire last, unused_room;
    wire [LANES-1:0] keep;
    reg last_q, ends_q, has_hits_q;
    reg [LANES*KEYS-1:0] kept_q, hits_q;
    reg [RING_BITS-1:0] late_place_q, oldest_q, ahead_q;
    reg [63:0] end_q;
    wire is_due = valid_q[FILTER_CLOCKS+2];
    integer lane;

    weft_delay_line #(.WIDTH(LANES + 1), .DEPTH(FILTER_CLOCKS + 1)) beside_filters (
        .clk(clk), .enable(1'b1), .in_data({in_last, in_keep & {LANES{!in_gap}}}), .out_data({last, keep}));

    always @(posedge clk) begin
        valid_q <= {valid_q[FILTER_CLOCKS+1:0], in_valid};
        if (in_valid) window <= {in_data, window[8*LANES+:8*EARLIER]};
        if (valid_q[0]) place <= place + ONE;

        for (lane = 0; lane < LANES; lane = lane + 1)
            kept_q[lane*KEYS+:KEYS] <= hits[lane*KEYS+:KEYS] & {KEYS{keep[lane]}};
        last_q <= last;
        {ends_q, has_hits_q, hits_q} <= {last_q, |kept_q, kept_q};
        if (is_due) begin
            late_place_q <= late_place_q + ONE;
            end_q <= ends_q ? 64'd1 : end_q + {32'd0, STEP[31:0]};
        end

        oldest_q <= out_valid ? out_place : late_place_q;
        ahead_q <= place - oldest_q;
        room <= ahead_q <= LIMIT[RING_BITS-1:0];

        if (rst) begin
            valid_q <= {FILTER_CLOCKS + 3{1'b0}};
            window <= {8 * (LANES + EARLIER){1'b0}};
            {place, late_place_q} <= {2 * RING_BITS{1'b0}};
            end_q <= 64'd1;
        end
    end

    weft_hash_fifo #(.WIDTH(2 + LANES * KEYS + RING_BITS + 64), .ADDRESS_BITS(RING_BITS)) queue (
        .clk(clk), .rst(rst), .room(unused_room), .push(is_due && (ends_q || has_hits_q)),
        .in_data({ends_q, has_hits_q, hits_q, late_place_q, end_q}), .out_valid(out_valid), .out_ready(out_ready),
        .out_data({out_last, out_has_hits, out_hits, out_place, out_end}));
endmodule

`default_nettype wire
