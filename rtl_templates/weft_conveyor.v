`default_nettype none

// The control of a pipeline whose registers are elsewhere: those of stage k take a word while load[k] is high.
// It passes a word every other clock. If BRISK, all stages move together, on every clock where `out_ready` is high.
module weft_conveyor #(
    parameter STAGES = 2,
    parameter BRISK = 0
) (
    input  wire              clk,
    input  wire              rst,
    input  wire              in_valid,  // load[0] is its ready
    output wire [STAGES-1:0] load,
    output wire [STAGES-1:0] full,      // the last is the output's valid
    input  wire              out_ready
);
    reg [STAGES-1:0] empty_q;
    wire [STAGES-1:0] offered, taken;
    wire unused_last, unused_first;
    assign full = ~empty_q;
    assign load = BRISK != 0 ? {STAGES{out_ready}} : empty_q;
    assign {unused_last, offered} = {full, in_valid};
    assign {taken, unused_first} = {out_ready, load};

    always @(posedge clk) empty_q <= {STAGES{rst}} | (load & ~offered) | (~load & (empty_q | taken));
endmodule

`default_nettype wire
