`default_nettype none

// A deep first-in, first-out queue, for block RAM: the RAM's output goes straight into a register.
// It takes and gives a word a clock, and holds 2^ADDRESS_BITS - 32 words or a few more.
module weft_buffer #(
    parameter WIDTH = 8,
    parameter ADDRESS_BITS = 6  // 6 or more
) (
    input  wire             clk,
    input  wire             rst,
    output reg              room,  // a word may be pushed up to 28 clocks later
    input  wire             push,
    input  wire [WIDTH-1:0] in_data,
    output reg              out_valid,
    input  wire             out_ready,
    output reg  [WIDTH-1:0] out_data
);
    localparam [ADDRESS_BITS-1:0] ONE = 1;

    reg [ADDRESS_BITS-1:0] write_q, read_q, after_read_q, used_q;
    reg available_q, fetched_q;
    wire [WIDTH-1:0] fetched;
    wire unused_low_bits = |used_q[4:0];
    wire moves = !out_valid || out_ready;
    wire reads = !fetched_q || moves;
    wire pop = reads && available_q;

    weft_ram #(.WIDTH(WIDTH), .ADDRESS_BITS(ADDRESS_BITS)) ram (
        .clk(clk), .write_address(write_q), .write_data(in_data),
        .read(reads), .read_address(read_q), .read_data(fetched));

    always @(posedge clk) begin
        if (push) write_q <= write_q + ONE;
        if (pop) {read_q, after_read_q} <= {after_read_q, after_read_q + ONE};
        available_q <= pop ? after_read_q != write_q : read_q != write_q;
        fetched_q <= !reads || available_q;
        out_valid <= !moves || fetched_q;
        if (moves) out_data <= fetched;

        used_q <= write_q - read_q;
        room <= !(&used_q[ADDRESS_BITS-1:5]);

        if (rst) begin
            {write_q, read_q, after_read_q} <= {{2 * ADDRESS_BITS{1'b0}}, ONE};
            {available_q, fetched_q, out_valid, room} <= 4'd0;
        end
    end
endmodule

`default_nettype wire
