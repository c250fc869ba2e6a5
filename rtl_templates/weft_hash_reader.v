`default_nettype none

// Keeps the latest beats, and reads them backwards, four bytes at a time. A chunk comes four clocks after `asks`.
module weft_hash_reader #(
    parameter LANES = 2,
    parameter LANE_BITS = 1,
    parameter RING_BITS = 6
) (
    input  wire                 clk,
    input  wire [RING_BITS-1:0] in_place,  // is written on every clock
    input  wire [8*LANES+23:0]  in_bytes,  // a beat above the three bytes before it
    input  wire                 asks,
    input  wire                 restarts,  // the chunk ends at `place` and `lane`, and not before the one asked last
    input  wire [RING_BITS-1:0] place,
    input  wire [LANE_BITS-1:0] lane,
    output reg  [31:0]          chunk      // its latest byte is [31:24]
);
    localparam integer BEATS = 4 / LANES;
    localparam integer REST = 4 % LANES;
    localparam integer WRAP = LANES - REST;

    reg [RING_BITS-1:0] place_q;
    reg [LANE_BITS-1:0] lane_q, read_lane_q, late_lane_q;
    wire [8*LANES+23:0] bytes;
    reg [8*LANES+23:0] bytes_q;
    wire [8*LANES+23:0] shifted = bytes_q >> {late_lane_q, 3'd0};
    wire unused_bytes = |shifted;
    wire [LANE_BITS:0] lower = {1'b0, lane_q} - REST[LANE_BITS:0];
    wire wraps = lower[LANE_BITS];

    weft_ram #(.WIDTH(8 * LANES + 24), .ADDRESS_BITS(RING_BITS)) ring (
        .clk(clk), .write_address(in_place), .write_data(in_bytes),
        .read(1'b1), .read_address(place_q), .read_data(bytes));

    always @(posedge clk) begin
        if (asks) begin
            place_q <= restarts ? place : place_q - BEATS[RING_BITS-1:0] - {{RING_BITS - 1{1'b0}}, wraps};
            lane_q <= restarts ? lane : wraps ? lane_q + WRAP[LANE_BITS-1:0] : lower[LANE_BITS-1:0];
        end
        {late_lane_q, read_lane_q} <= {read_lane_q, lane_q};
        bytes_q <= bytes;
        chunk <= shifted[31:0];
    end
endmodule

`default_nettype wire
