`default_nettype none

// Some of the columns of a weft_ring's words, with addresses of its own, so that it can lie beside their source.
module weft_bank #(
    parameter WIDTH = 7,
    parameter INDEX_BITS = 2,
    parameter ADDRESS_BITS = 5,
    parameter COPIED = 0  // as for the ring
) (
    input  wire                    clk,
    input  wire                    rst,
    input  wire                    push,  // the ring's, as late as `in` is
    input  wire [WIDTH-1:0]        in,
    input  wire [COPIED+1:1]       load,  // these three from the ring
    input  wire [ADDRESS_BITS-1:0] slot,
    input  wire [INDEX_BITS-1:0]   index,
    output wire [WIDTH-1:0]        out,
    output wire [INDEX_BITS-1:0]   out_index
);
    localparam [ADDRESS_BITS-1:0] ONE = 1;

    reg [ADDRESS_BITS-1:0] write_q;
    always @(posedge clk) write_q <= rst ? {ADDRESS_BITS{1'b0}} : write_q + (ONE & {ADDRESS_BITS{push}});

    wire [ADDRESS_BITS-1:0] own_slot;
    wire [INDEX_BITS-1:0] own_index;
    generate
        if (COPIED != 0) begin : copied
            weft_copy #(.WIDTH(ADDRESS_BITS + INDEX_BITS)) request (
                .clk(clk), .enable(load[1]), .in({slot, index}), .out({own_slot, own_index}));
        end else begin : direct
            assign {own_slot, own_index} = {slot, index};
        end
    endgenerate

    weft_ram #(.WIDTH(WIDTH), .ADDRESS_BITS(ADDRESS_BITS)) ram (
        .clk(clk), .write_address(write_q), .write_data(in),
        .read(load[COPIED+1]), .read_address(own_slot), .read_data(out));
    weft_copy #(.WIDTH(INDEX_BITS)) choice (.clk(clk), .enable(load[COPIED+1]), .in(own_index), .out(out_index));
endmodule

`default_nettype wire
