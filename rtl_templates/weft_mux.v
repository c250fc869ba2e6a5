`default_nettype none

// Slice number `index` of a word. The last slice may be short, and is filled up with zeros.
module weft_mux #(
    parameter WIDTH = 7,
    parameter SLICE_BITS = 2,
    parameter INDEX_BITS = 2
) (
    input  wire [WIDTH-1:0]      word,
    input  wire [INDEX_BITS-1:0] index,  // of a slice that exists
    output wire [SLICE_BITS-1:0] slice
);
    localparam SLICES = (WIDTH + SLICE_BITS - 1) / SLICE_BITS;

    reg [SLICES*SLICE_BITS-1:0] tree;
    integer level, left;

    // A binary tree, folded in place: it maps to fewer LUTs than a shift by a product does.
    always @* begin
        tree[(SLICES-1)*SLICE_BITS+:SLICE_BITS] = 0;
        tree[WIDTH-1:0] = word;
        for (level = 0; level < INDEX_BITS; level = level + 1)
            for (left = 0; left + (1 << level) < SLICES; left = left + (2 << level))
                tree[left*SLICE_BITS+:SLICE_BITS] =
                    index[level] ? tree[(left+(1<<level))*SLICE_BITS+:SLICE_BITS] : tree[left*SLICE_BITS+:SLICE_BITS];
    end

    assign slice = tree[SLICE_BITS-1:0];
endmodule

`default_nettype wire
