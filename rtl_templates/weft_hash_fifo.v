`default_nettype none

// A weft_queue whose words leave as a stream, from registers. While it holds a word that was pushed five clocks ago
// or earlier, `out_valid` is high.
module weft_hash_fifo #(
    parameter WIDTH = 8,
    parameter ADDRESS_BITS = 5,
    parameter SLACK = 0
) (
    input  wire             clk,
    input  wire             rst,
    output wire             room,  // a word may be pushed SLACK clocks later, or sooner
    input  wire             push,
    input  wire [WIDTH-1:0] in_data,
    output wire             out_valid,
    input  wire             out_ready,
    output wire [WIDTH-1:0] out_data
);
    reg is_shown_q;
    wire available, is_taken;
    wire [WIDTH-1:0] shown;
    wire read = is_taken || !is_shown_q;

    weft_queue #(.WIDTH(WIDTH), .ADDRESS_BITS(ADDRESS_BITS), .SLACK(SLACK)) queue (
        .clk(clk), .rst(rst), .room(room), .push(push), .in_data(in_data), .commit(1'b1),
        .available(available), .read(read), .out_data(shown));

    always @(posedge clk) is_shown_q <= !rst && (!read || available);

    weft_stage #(.WIDTH(WIDTH), .BRISK(1)) outlet (
        .clk(clk), .rst(rst), .in_valid(is_shown_q), .in_ready(is_taken), .in_data(shown),
        .out_valid(out_valid), .out_ready(out_ready), .out_data(out_data));
endmodule

`default_nettype wire
