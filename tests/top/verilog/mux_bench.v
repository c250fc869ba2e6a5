module bench;
    `include "check.vh"
    parameter WIDTH = 2, SLICE_BITS = 1;
    localparam SLICES = (WIDTH + SLICE_BITS - 1) / SLICE_BITS;
    reg [WIDTH-1:0] word = 0;
    reg [$clog2(SLICES)-1:0] index = 0;
    wire [SLICE_BITS-1:0] slice;
    wire [SLICE_BITS-1:0] expected = word >> index * SLICE_BITS;
    weft_mux #(WIDTH, SLICE_BITS, $clog2(SLICES)) mux (word, index, slice);

    always @(posedge clk) begin
        word <= $random;
        index <= {$random} % SLICES;
        if (!rst) check(slice == expected, "slice");
    end
endmodule
