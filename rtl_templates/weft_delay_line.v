`default_nettype none

// Delays a word by DEPTH enabled clocks.
module weft_delay_line #(
    parameter WIDTH = 2,
    parameter DEPTH = 2  // 1 or more
) (
    input  wire             clk,
    input  wire             enable,
    input  wire [WIDTH-1:0] in_data,
    output wire [WIDTH-1:0] out_data
);
    reg  [DEPTH*WIDTH-1:0] line_q;
    wire [DEPTH*WIDTH-1:0] line_d;
    assign {out_data, line_d} = {line_q, in_data};

    always @(posedge clk) if (enable) line_q <= line_d;
endmodule

`default_nettype wire
