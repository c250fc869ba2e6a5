// Says whether `trigger` was high on any of the last few enabled clocks.
//
// The clocks are counted by a shift register with XNOR feedback from its top bit and bit TAP, which needs
// no carry chain. To remember n clocks, LAST is the state that it reaches n - 1 steps after zero, and it must
// not pass through zero on the way. There is no reset: `recent` is known from the first trigger on.
`default_nettype none

module weft_timer #(
    parameter integer WIDTH = 3,
    parameter integer TAP = 1,
    parameter integer LAST = 3
) (
    input  wire clk,
    input  wire enable,
    input  wire trigger,
    output reg  recent
);
    reg [WIDTH-1:0] count_q;

    always @(posedge clk) begin
        if (enable) begin
            if (trigger) count_q <= {WIDTH{1'b0}};
            else count_q <= {count_q[WIDTH-2:0], count_q[WIDTH-1] ~^ count_q[TAP]};
            recent <= trigger | (recent & (count_q != LAST[WIDTH-1:0]));
        end
    end
endmodule

`default_nettype wire
