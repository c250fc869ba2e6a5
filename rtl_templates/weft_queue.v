`default_nettype none

// A first-in, first-out queue whose reader sees only the words that the writer has committed.
// It takes and gives a word a clock, and its flags come straight from registers.
module weft_queue #(
    parameter WIDTH = 8,
    parameter ADDRESS_BITS = 5,
    parameter SLACK = 0,
    parameter STYLE = "auto"  // as for weft_ram
) (
    input  wire             clk,
    input  wire             rst,
    output reg              room,       // a word may be pushed SLACK clocks later, or sooner
    input  wire             push,
    input  wire [WIDTH-1:0] in_data,
    input  wire             commit,     // releases the words pushed on earlier clocks; must be high in a reset
    output reg              available,
    input  wire             read,       // with `available`, moves the oldest word to out_data
    output wire [WIDTH-1:0] out_data    // holds while `read` is low
);
    localparam [ADDRESS_BITS-1:0] ZERO = 0;
    localparam [ADDRESS_BITS-1:0] ONE = 1;

    // `room` is two clocks late, and the slot at write_q must stay free.
    localparam integer MARGIN = SLACK + 3;
    localparam [(1<<ADDRESS_BITS)-1:0] TOO_MANY = ~({1 << ADDRESS_BITS{1'b1}} >> MARGIN);

    reg [ADDRESS_BITS-1:0] write_q, committed_q, read_q, after_read_q, used_q;
    wire pop = read && available;

    weft_ram #(.WIDTH(WIDTH), .ADDRESS_BITS(ADDRESS_BITS), .STYLE(STYLE)) ram (
        .clk(clk), .write_address(write_q), .write_data(in_data),
        .read(read), .read_address(read_q), .read_data(out_data));

    // `go ? to : from`, in a form that synthesis does not turn into a clock enable. On some parts an enable must be
    // joined with the reset by a further LUT, and is slow to route.
    function [ADDRESS_BITS-1:0] moved(input [ADDRESS_BITS-1:0] from, input [ADDRESS_BITS-1:0] to, input go);
        moved = (to & {ADDRESS_BITS{go}}) | (from & {ADDRESS_BITS{!go}});
    endfunction

    always @(posedge clk) begin
        write_q <= moved(write_q, write_q + ONE, push);
        if (commit) committed_q <= write_q;
        read_q <= moved(read_q, after_read_q, pop);
        after_read_q <= moved(after_read_q, after_read_q + ONE, pop);
        available <= pop ? after_read_q != committed_q : read_q != committed_q;

        used_q <= write_q - read_q;
        room <= !TOO_MANY[used_q];

        if (rst) begin
            write_q <= ZERO;
            read_q <= ZERO;
            after_read_q <= ONE;
            available <= 1'b0;
            room <= 1'b0;
        end
    end
endmodule

`default_nettype wire
