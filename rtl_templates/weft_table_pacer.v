`default_nettype none

// One pulse in every CLOCKS clocks.
module weft_table_pacer #(
    parameter CLOCKS = 3  // 2 or more
) (
    input  wire clk,
    input  wire rst,
    output wire pulse
);
    localparam BITS = $clog2(CLOCKS);
    localparam integer FIRST_COUNT = CLOCKS - 2;
    localparam [BITS:0] ONE = 1;

    reg [BITS:0] count_q;
    assign pulse = count_q[BITS];

    always @(posedge clk) count_q <= rst || pulse ? FIRST_COUNT[BITS:0] : count_q - ONE;
endmodule

`default_nettype wire
