`default_nettype none

// Delays a word by DEPTH enabled clocks, in a small RAM. Words that enter before a reset ends are lost.
module weft_delay_ring #(
    parameter WIDTH = 2,
    parameter DEPTH = 6  // 3 or more
) (
    input  wire             clk,
    input  wire             rst,
    input  wire             enable,
    input  wire [WIDTH-1:0] in_data,
    output reg  [WIDTH-1:0] out_data
);
    localparam ADDRESS_BITS = $clog2(DEPTH - 1);
    localparam integer LEAD = DEPTH - 2;
    localparam [ADDRESS_BITS-1:0] ONE = 1;

    reg [ADDRESS_BITS-1:0] write_q, read_q;
    wire [WIDTH-1:0] word;

    weft_ram #(.WIDTH(WIDTH), .ADDRESS_BITS(ADDRESS_BITS)) ram (
        .clk(clk), .write_address(write_q), .write_data(in_data),
        .read(enable), .read_address(read_q), .read_data(word));

    always @(posedge clk) begin
        if (enable) out_data <= word;
        if (rst) {write_q, read_q} <= {LEAD[ADDRESS_BITS-1:0], {ADDRESS_BITS{1'b0}}};
        else if (enable) {write_q, read_q} <= {write_q + ONE, read_q + ONE};
    end
endmodule

`default_nettype wire
