`default_nettype none

// Lets a narrow core, which takes NARROW lanes a clock, keep step with a wide stream for as long as it is at rest.
//
// Beats are queued on enabled clocks. On any clock, the oldest is passed over with a result of zeros, or, if it has
// `in_wake` or the narrow core may be live, handed to that core a few lanes at a time. The results wait in a ring,
// and are on `out_result` LAG + DEPTH + 2 enabled clocks after their beat, where LAG is NARROW_LATENCY / STEPS + 1.
//
// The narrow core must give zeros from each `narrow_first`, and from wherever it is not live, until a beat that wakes it.
// The bits of `in_bits` and of the results are laid out signal by signal, and then lane by lane.
module weft_narrower #(
    parameter LANES = 4,
    parameter NARROW = 2,          // divides LANES, and is less
    parameter BITS = 2,            // signals that go with the data
    parameter RESULTS = 1,
    parameter NARROW_LATENCY = 3,  // in clocks with `narrow_enable`
    parameter BUSY_CLOCKS = 2,     // `enable` may stay high for so many clocks after `busy` rises
    parameter DEPTH = 14           // BUSY_CLOCKS + 10 or more to take a beat on every clock
) (
    input  wire                      clk,
    input  wire                      rst,
    input  wire                      enable,
    output reg                       busy,
    input  wire                      in_first,
    input  wire                      in_wake,
    input  wire [8*LANES-1:0]        in_data,
    input  wire [BITS*LANES-1:0]     in_bits,
    output reg  [RESULTS*LANES-1:0]  out_result,
    output reg                       narrow_enable,
    output reg                       narrow_first,  // also where it resumes, since what it missed is another text
    output wire [8*NARROW-1:0]       narrow_data,
    output wire [BITS*NARROW-1:0]    narrow_bits,
    input  wire                      narrow_live,   // after its last lane
    input  wire [RESULTS*NARROW-1:0] narrow_result
);
    localparam STEPS = LANES / NARROW;
    localparam STEP_BITS = $clog2(STEPS);
    localparam LAG = NARROW_LATENCY / STEPS + 1;
    localparam PAD = LAG * STEPS - NARROW_LATENCY;  // steps that make its latency whole beats
    localparam ADDRESS_BITS = $clog2(DEPTH + 1);
    localparam integer CLOSING_STEP = STEPS - 2;
    localparam integer FIRST_SLOT = DEPTH;
    localparam [ADDRESS_BITS-1:0] ONE = 1;
    localparam [STEP_BITS-1:0] ONE_STEP = 1;

    // `busy` is two clocks late, and a result must be there for each enabled clock until it is obeyed.
    localparam integer MARGIN = BUSY_CLOCKS + 3;
    localparam [(1<<ADDRESS_BITS)-1:0] ENOUGH = {1 << ADDRESS_BITS{1'b1}} << MARGIN;

    reg [ADDRESS_BITS-1:0] write_q, read_q, after_read_q, result_slot_q, results_q;
    reg advance_q;  // the beat in hand is on its last clock
    reg available_q, valid_q, in_hand_q, done_q, awake_q, counts_q;
    reg [STEP_BITS-1:0] step_q;
    reg [LAG-1:0] woken_q;  // bit 0: one of the last LAG beats woke the core
    reg [LAG:0] fed_q;      // bit n: it was given all of the last n + 1 beats

    wire queued_first, queued_wake;
    wire [8*LANES-1:0] queued_data;
    wire [BITS*LANES-1:0] queued_bits;

    weft_ram #(.WIDTH((8 + BITS) * LANES + 2), .ADDRESS_BITS(ADDRESS_BITS)) queue (
        .clk(clk), .write_address(write_q), .write_data({in_first, in_wake, in_bits, in_data}),
        .read(advance_q), .read_address(read_q), .read_data({queued_first, queued_wake, queued_bits, queued_data}));

    wire pop = advance_q && available_q;
    wire take = advance_q && valid_q;
    wire closing = !advance_q && step_q == CLOSING_STEP[STEP_BITS-1:0];

    // On the closing step of a beat, bit PAD - 1 says whether the core was live at the end of the beat LAG before.
    reg  [PAD-1:0] live_q;
    wire [PAD:0]   live = {live_q, narrow_live};

    // Before the first record, `queued_wake` and `live` may be unknown. Each `if` on them takes that for false.
    always @(posedge clk) begin
        if (enable) write_q <= write_q + ONE;
        if (pop) {read_q, after_read_q} <= {after_read_q, after_read_q + ONE};
        available_q <= pop ? after_read_q != write_q : read_q != write_q;

        step_q <= advance_q ? {STEP_BITS{1'b0}} : step_q + ONE_STEP;
        if (advance_q) {in_hand_q, valid_q} <= {valid_q, available_q};
        if (take && (queued_wake || awake_q)) begin
            {advance_q, narrow_enable} <= 2'b01;
            fed_q <= {fed_q[LAG-1:0], 1'b1};
        end else begin
            {advance_q, narrow_enable} <= {advance_q || closing, !advance_q};
            if (take) fed_q <= {LAG + 1{1'b0}};
        end
        if (take && queued_wake) woken_q <= {LAG{1'b1}};
        else if (take) woken_q <= woken_q >> 1;
        if (closing && (woken_q[0] || live[PAD-1])) awake_q <= 1'b1;
        else if (closing) awake_q <= 1'b0;
        if (narrow_enable) live_q <= live[PAD-1:0];

        done_q <= advance_q && in_hand_q;
        counts_q <= fed_q[LAG];
        if (done_q) result_slot_q <= result_slot_q + ONE;
        results_q <= result_slot_q - write_q;
        busy <= !ENOUGH[results_q];

        if (rst) begin
            {write_q, read_q, after_read_q} <= {{2 * ADDRESS_BITS{1'b0}}, ONE};
            result_slot_q <= FIRST_SLOT[ADDRESS_BITS-1:0];
            {advance_q, available_q, valid_q, in_hand_q, done_q, awake_q} <= 6'b100000;
            fed_q <= {LAG + 1{1'b0}};
        end
    end

    reg [8*LANES-1:0] data_q;
    reg [BITS*LANES-1:0] bits_q;

    always @(posedge clk) begin
        narrow_first <= advance_q && (queued_first || !fed_q[0]);
        data_q <= advance_q ? queued_data : data_q >> (8 * NARROW);
        bits_q <= advance_q ? queued_bits : bits_q >> NARROW;
    end

    assign narrow_data = data_q[8*NARROW-1:0];

    wire counts;
    wire [RESULTS*LANES-1:0] gathered, stored;

    genvar signal;
    generate
        for (signal = 0; signal < BITS; signal = signal + 1) begin : slices
            assign narrow_bits[signal*NARROW+:NARROW] = bits_q[signal*LANES+:NARROW];
        end
        for (signal = 0; signal < RESULTS; signal = signal + 1) begin : results
            localparam LENGTH = LANES + PAD * NARROW;
            reg [LENGTH-1:0] line_q;
            always @(posedge clk) if (narrow_enable) line_q <= {narrow_result[signal*NARROW+:NARROW], line_q[LENGTH-1:NARROW]};
            assign gathered[signal*LANES+:LANES] = line_q[LANES-1:0];
        end
    endgenerate

    weft_ram #(.WIDTH(RESULTS * LANES + 1), .ADDRESS_BITS(ADDRESS_BITS)) ring (
        .clk(clk), .write_address(result_slot_q), .write_data({counts_q, gathered}),
        .read(enable), .read_address(write_q), .read_data({counts, stored}));

    always @(posedge clk) if (enable) out_result <= stored & {RESULTS * LANES{counts}};

    wire overrun = enable && result_slot_q == write_q;
    wire unused = live[PAD] || overrun;

`ifndef SYNTHESIS
`ifndef YOSYS
    reg is_watched;
    initial is_watched = 1'b0;
    always @(posedge clk) begin
        if (rst) begin
            is_watched <= 1'b1;
        end else if (is_watched && overrun) begin
            $display("ERROR: %m is overrun, and loses matches: `enable` must be low while `busy` is high");
            is_watched <= 1'b0;
        end
    end
`endif
`endif
endmodule

`default_nettype wire
