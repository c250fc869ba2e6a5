`default_nettype none

// Keeps each frame's length and flag until its end-of-record event leaves, and holds back the input while it has no
// room for more. Any other queue of 2^ADDRESS_BITS slots with a word for each frame is then safe too.
module weft_frame_ends #(
    parameter ADDRESS_BITS = 4,
    parameter STYLE = "auto"  // as for weft_ram
) (
    input  wire        clk,
    input  wire        rst,
    output reg         room,
    input  wire        enters,  // a frame's last beat is taken
    input  wire        push,
    input  wire [31:0] in_length,
    input  wire        in_opaque,
    input  wire        leaves,  // its event is, four clocks after the push or later
    output wire [31:0] length,
    output wire        is_opaque
);
    reg entered_q, left_q, is_shown_q;
    reg [ADDRESS_BITS-1:0] frames_q;
    wire unused_room, available;
    wire read = leaves || !is_shown_q;

    weft_queue #(.WIDTH(33), .ADDRESS_BITS(ADDRESS_BITS), .STYLE(STYLE)) queue (
        .clk(clk), .rst(rst), .room(unused_room), .push(push), .in_data({in_opaque, in_length}), .commit(1'b1),
        .available(available), .read(read), .out_data({is_opaque, length}));

    always @(posedge clk) begin
        {entered_q, left_q} <= {enters, leaves};
        frames_q <= frames_q + {{ADDRESS_BITS - 1{left_q && !entered_q}}, left_q != entered_q};
        // Two more frames may enter before this falls, and a queue keeps one slot free.
        room <= !(&frames_q[ADDRESS_BITS-1:2]);
        is_shown_q <= !read || available;
        if (rst) {frames_q, room, is_shown_q} <= {ADDRESS_BITS + 2{1'b0}};
    end
endmodule

`default_nettype wire
