`default_nettype none

// A register on a beat's way across the chip. Synthesis must not merge it with its like, or the logic behind
// them would be merged too, and the long wires be back.
//
// With RELAY_ENABLE, `enable` travels with the beat, and all that follows does the same work one clock later.
// Without, this is one more stage of the core's pipeline.
module weft_relay #(
    parameter WIDTH = 2,
    parameter RELAY_ENABLE = 1
) (
    input  wire             clk,
    input  wire             in_enable,
    input  wire [WIDTH-1:0] in_data,
    output wire             out_enable,
    output wire [WIDTH-1:0] out_data
);
    weft_copy #(.WIDTH(WIDTH)) data (.clk(clk), .enable(RELAY_ENABLE != 0 || in_enable), .in(in_data), .out(out_data));

    generate
        if (RELAY_ENABLE != 0) begin : relayed
            weft_copy #(.WIDTH(1)) step (.clk(clk), .enable(1'b1), .in(in_enable), .out(out_enable));
        end else begin : direct
            assign out_enable = in_enable;
        end
    endgenerate
endmodule

`default_nettype wire
