`default_nettype none

// Waits for the beat that holds a place in a frame, and picks out the COUNT lanes that end there.
//
// A place is given as its distance from lane 0 of a beat. If the frame ends sooner, it is never found.
module weft_frame_seeker #(
    parameter LANES = 6,
    parameter BITS = 12,  // of a distance
    parameter WIDTH = 8,  // of a lane
    parameter COUNT = 2,
    parameter PHASE = 3   // the place's offset in the frame modulo 4, or 4 if that is not known
) (
    input  wire                   clk,
    input  wire                   rst,
    input  wire                   start,     // on the clock before a beat,
    input  wire [BITS-1:0]        distance,  // from that beat
    input  wire                   hurry,     // takes the present beat, wherever the place is
    input  wire                   valid,
    input  wire                   last,
    input  wire [WIDTH*LANES-1:0] data,
    output reg                    waits,     // until the clock of `found`, which is its last
    output wire                   found,
    output wire [BITS-1:0]        at,        // the distance from the present beat
    output wire [WIDTH*COUNT-1:0] picked     // the earliest on top
);
    localparam LANE_BITS = LANES == 1 ? 1 : $clog2(LANES);
    localparam integer ALL = LANES;
    // Headers are whole words, so the low bits of a distance may be known, which spares multiplexers.
    localparam integer KNOWN = PHASE == 4 || LANES % 2 != 0 ? 0 : LANES % 4 != 0 ? 1 : 3;
    localparam integer LOW = PHASE & KNOWN;
    localparam SPARE = (1 << LANE_BITS) + 1 - LANES;

    reg [BITS-1:0] distance_q;
    assign at = (distance_q & ~KNOWN[BITS-1:0]) | LOW[BITS-1:0];
    wire [LANE_BITS-1:0] lane = LANES == 1 ? {LANE_BITS{1'b0}} : at[LANE_BITS-1:0];
    wire is_here = at[BITS-1:LANE_BITS] == 0 && {1'b0, at[LANE_BITS-1:0]} < ALL[LANE_BITS:0];
    assign found = valid && waits && (is_here || hurry);

    always @(posedge clk) begin
        waits <= !rst && (start || (waits && !found && !last));
        if (start) distance_q <= distance;
        else if (valid) distance_q <= at - ALL[BITS-1:0];
    end

    wire [WIDTH*(COUNT-1+LANES)-1:0] window;
    wire [WIDTH*(COUNT-1+LANES+SPARE)-1:0] padded = {{WIDTH * SPARE{1'b0}}, window};
    wire [WIDTH*COUNT-1:0] chosen = padded[WIDTH*lane+:WIDTH*COUNT];

    genvar item;
    generate
        if (COUNT == 1) begin : alone
            assign window = data;
        end else begin : several
            reg [WIDTH*(COUNT-1)-1:0] earlier_q;
            assign window = {data, earlier_q};
            always @(posedge clk) if (valid) earlier_q <= window[WIDTH*LANES+:WIDTH*(COUNT-1)];
        end
        for (item = 0; item < COUNT; item = item + 1) begin : items
            assign picked[WIDTH*(COUNT-1-item)+:WIDTH] = chosen[WIDTH*item+:WIDTH];
        end
    endgenerate
endmodule

`default_nettype wire
