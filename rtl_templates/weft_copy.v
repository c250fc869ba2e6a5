`default_nettype none

// A register that synthesis neither merges with an equal one nor makes part of a shift register.
module weft_copy #(
    parameter WIDTH = 2
) (
    input  wire             clk,
    input  wire             enable,
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
    (* keep = "true", shreg_extract = "no", dont_merge, syn_preserve = 1 *)
    reg [WIDTH-1:0] copy_q;
    assign out = copy_q;

    // Yosys takes the attribute of a flip-flop from its process.
    (* keep *)
    always @(posedge clk) if (enable) copy_q <= in;
endmodule

`default_nettype wire
