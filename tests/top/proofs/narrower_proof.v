// The narrow core is one loop: a lane's bit enters it, and it lasts while bit 0 of the data is set. The cell must give
// what the same loop does on both lanes at once, however late `enable` obeys `busy`.
// With OVERRUN the core is live when the solver likes, and only the count of results is checked, for all time.
module proof (input clk, input offer, input first, input [1:0] stays, input [1:0] enters, input stirs, input lingers, output broken);
    localparam DEPTH = 6, LATENCY = 1 + DEPTH + 2;
    wire rst, busy, narrow_enable, narrow_first, narrow_bit, unused;
    wire [7:0] narrow_data;
    wire [1:0] result;
    reg was_busy = 0, started = 0, wide = 0;
    reg narrow;
    reg [2*LATENCY-1:0] expected = 0;
    reg [LATENCY-1:0] filled = 0;
    wire enable = offer && !rst && !(busy && was_busy);

`ifdef OVERRUN
    wire wake = stirs, live = lingers;
`else
    wire wake = stirs || |enters, live = narrow;
`endif
    weft_narrower #(2, 1, 1, 1, 1, 1, DEPTH) narrower (
        clk, rst, enable, busy, first, wake, {7'd0, stays[1], 7'd0, stays[0]}, enters, result,
        narrow_enable, narrow_first, narrow_data, narrow_bit, live, narrow);
    stream_rules rules (clk, rst, 1'b0, 1'b0, 1'b0, 1'b0, unused);

    wire low = enters[0] || (wide && stays[0] && !first);
    wire high = enters[1] || (low && stays[1]);

    always @(posedge clk) begin
        was_busy <= busy;
        if (narrow_enable) narrow <= narrow_bit || (narrow && narrow_data[0] && !narrow_first);
        if (enable) {wide, started, expected, filled} <= {high, started || first, expected[2*LATENCY-3:0], high, low,
                                                           filled[LATENCY-2:0], started || first};
    end

`ifdef OVERRUN
    wire overrun;  // the test connects it to the cell's own
    assign broken = overrun;
`else
    assign broken = filled[LATENCY-1] && result != expected[2*LATENCY-1-:2];
`endif
endmodule
