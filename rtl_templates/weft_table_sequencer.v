`default_nettype none

// Cuts beats into steps of JAM bytes, each of STEP_TICKS ticks. A tick is a clock on which `tick` is high.
//
// Every enabled clock is followed by exactly the ticks of one beat, and everything behind the sequencer moves
// only on ticks. So stalls change nothing there, and each delay is a fixed number of ticks.
module weft_table_sequencer #(
    parameter LANES = 4,
    parameter JAM = 2,  // divides LANES
    parameter STEP_TICKS = 2,
    parameter TURNS = 1  // the first ticks of a step, on which a DFA each looks up its first digit
) (
    input  wire                  clk,
    input  wire                  enable,  // at most once in the ticks of a beat
    input  wire                  first,
    input  wire [LANES-1:0]      keep,
    input  wire [8*LANES-1:0]    data,
    output wire                  tick,
    output wire [8*JAM-1:0]      bytes,   // of a step of the beat before
    output wire [STEP_TICKS-1:0] phase,   // one-hot: the tick within the step, one tick after `bytes`
    output reg                   start,   // with `phase`: the digit is the first of a record
    output wire [JAM-1:0]        kept,    // a step after `phase`: the byte exists
    output wire [JAM-1:0]        ends     // a tick after `kept`: no byte of the record follows it
);
    localparam STEPS = LANES / JAM;
    localparam [STEP_TICKS-1:0] LAST_PHASE = 1 << (STEP_TICKS - 1);
    // The phases that come just before those of the first digits.
    localparam [STEP_TICKS-1:0] OPENING = LAST_PHASE | ((1 << (TURNS - 1)) - 1);

    // A beat waits for the next, which tells whether its last byte ends the record.
    reg held_first_q, first_q;
    reg [LANES-1:0] held_keep_q, keep_q, ends_q;
    reg [8*LANES-1:0] held_data_q, data_q;
    wire [LANES-1:0] followed;
    wire unused_lane;
    integer lane;
    assign {followed, unused_lane} = {keep[0] && !first, held_keep_q};
    assign bytes = data_q[8*JAM-1:0];

    // Once a step's bytes have been shown for all its ticks, the next step follows, or else the ticks stop.
    wire step_done = phase[(2*STEP_TICKS-2)%STEP_TICKS];
    wire more_steps;
    assign tick = enable || !step_done || more_steps;

    always @(posedge clk) begin
        if (enable) {held_first_q, held_keep_q, held_data_q} <= {first, keep, data};
        if (enable || (step_done && more_steps)) begin
            first_q <= held_first_q && (enable || STEPS == 1);
            {keep_q, ends_q, data_q} <= {held_keep_q, ~followed, held_data_q};
            for (lane = JAM; lane < LANES; lane = lane + 1) begin
                if (!enable)
                    {keep_q[lane-JAM], ends_q[lane-JAM], data_q[8*(lane-JAM)+:8]} <= {keep_q[lane], ends_q[lane], data_q[8*lane+:8]};
            end
        end
        if (tick) start <= first_q && |(phase & OPENING);
    end

    weft_delay_line #(.WIDTH(JAM), .DEPTH(STEP_TICKS + 1)) kept_delay (
        .clk(clk), .enable(tick), .in_data(keep_q[JAM-1:0]), .out_data(kept));
    weft_delay_line #(.WIDTH(JAM), .DEPTH(STEP_TICKS + 2)) ends_delay (
        .clk(clk), .enable(tick), .in_data(ends_q[JAM-1:0]), .out_data(ends));

    generate
        if (STEPS == 1) begin : one_step
            assign more_steps = 1'b0;
        end else begin : several_steps
            reg [STEPS-2:0] left_q;  // a one for each step to come

            assign more_steps = left_q[0];
            always @(posedge clk) begin
                if (enable) left_q <= {STEPS - 1{1'b1}};
                else if (step_done) left_q <= left_q >> 1;
            end
        end

        if (STEP_TICKS == 1) begin : one_phase
            assign phase = 1'b1;
        end else begin : several_phases
            reg [STEP_TICKS-1:0] phase_q;

            assign phase = phase_q;
            always @(posedge clk) begin
                if (enable) phase_q <= LAST_PHASE;
                else if (tick) phase_q <= {phase_q[STEP_TICKS-2:0], phase_q[STEP_TICKS-1]};
            end
        end
    endgenerate
endmodule

`default_nettype wire
