`default_nettype none

// A register in a stream. It passes a word every other clock, and in return `in_ready` is a flip-flop.
module weft_stage #(
    parameter WIDTH = 8
) (
    input  wire             clk,
    input  wire             rst,
    input  wire             in_valid,
    output reg              in_ready,
    input  wire [WIDTH-1:0] in_data,
    output wire             out_valid,
    input  wire             out_ready,
    output reg  [WIDTH-1:0] out_data
);
    assign out_valid = !in_ready;

    always @(posedge clk) begin
        if (in_ready) out_data <= in_data;
        in_ready <= rst || (in_ready ? !in_valid : out_ready);
    end
endmodule

`default_nettype wire
