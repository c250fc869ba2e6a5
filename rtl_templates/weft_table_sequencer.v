`default_nettype none

// Cuts beats into steps of JAM bytes, each of STEP_TICKS ticks. A tick is a clock on which `tick` is high.
//
// Every enabled clock is followed by exactly the ticks of one beat, and everything behind the sequencer moves
// only on ticks. So stalls change nothing there, and each delay is a fixed number of ticks.
module weft_table_sequencer #(
    parameter LANES = 4,
    parameter JAM = 2,  // divides LANES
    parameter STEP_TICKS = 2
) (
    input  wire                  clk,
    input  wire                  enable,  // at most once in the ticks of a beat
    input  wire                  first,
    input  wire [LANES-1:0]      keep,
    input  wire [8*LANES-1:0]    data,
    output wire                  tick,
    output wire [8*JAM-1:0]      bytes,   // of a step of the beat before
    output wire [STEP_TICKS-1:0] phase,   // one-hot: the tick within the step, one tick after `bytes`
    output reg                   start,   // with `phase`: the step begins a record
    output wire [JAM-1:0]        kept,    // a step after `phase`: the byte exists
    output wire [JAM-1:0]        ends     // a tick after `kept`: no byte of the record follows it
);
    localparam BEAT_TICKS = LANES / JAM * STEP_TICKS;

    // A beat waits for the next, which tells whether its last byte ends the record.
    reg held_first_q, first_q;
    reg [LANES-1:0] held_keep_q, keep_q, ends_q;
    reg [8*LANES-1:0] held_data_q, data_q;
    wire [LANES-1:0] followed;
    wire unused_lane;
    assign {followed, unused_lane} = {keep[0] && !first, held_keep_q};
    assign bytes = data_q[8*JAM-1:0];

    always @(posedge clk) begin
        if (enable) begin
            {held_first_q, held_keep_q, held_data_q} <= {first, keep, data};
            {first_q, keep_q, ends_q, data_q} <= {held_first_q, held_keep_q, ~followed, held_data_q};
        end else if (JAM < LANES && tick && phase[(2*STEP_TICKS-2)%STEP_TICKS]) begin
            {first_q, keep_q, ends_q, data_q} <= {1'b0, keep_q >> JAM, ends_q >> JAM, data_q >> 8 * JAM};
        end
        if (tick) start <= first_q;
    end

    weft_table_delay #(.WIDTH(JAM), .DEPTH(STEP_TICKS + 1)) kept_delay (
        .clk(clk), .enable(tick), .in_data(keep_q[JAM-1:0]), .out_data(kept));
    weft_table_delay #(.WIDTH(JAM), .DEPTH(STEP_TICKS + 2)) ends_delay (
        .clk(clk), .enable(tick), .in_data(ends_q[JAM-1:0]), .out_data(ends));

    generate
        if (BEAT_TICKS == 1) begin : one_tick
            assign tick = enable;
        end else begin : several_ticks
            localparam BITS = $clog2(BEAT_TICKS);
            localparam integer FIRST_COUNT = BEAT_TICKS - 2;
            localparam [BITS:0] ONE = 1;
            reg [BITS:0] left_q;  // negative once the beat is done

            assign tick = enable || !left_q[BITS];
            always @(posedge clk) if (tick) left_q <= enable ? FIRST_COUNT[BITS:0] : left_q - ONE;
        end

        if (STEP_TICKS == 1) begin : one_phase
            assign phase = 1'b1;
        end else begin : several_phases
            reg [STEP_TICKS-1:0] phase_q;

            assign phase = phase_q;
            always @(posedge clk) begin
                if (enable) phase_q <= {1'b1, {STEP_TICKS - 1{1'b0}}};
                else if (tick) phase_q <= {phase_q[STEP_TICKS-2:0], phase_q[STEP_TICKS-1]};
            end
        end
    endgenerate
endmodule

`default_nettype wire
