// Brings a matcher of any stride out to five pins, so that it can be placed and timed on any package.
// Every input comes from a register of its own, and every output ends in one, as in a real design.
// Weft defines the macros, from the list of the top's ports.
`default_nettype none

module `WEFT_WRAPPER (
    input  wire clk,
    input  wire rst,
    input  wire serial_in,
    input  wire flip,
    output wire serial_out
);
    localparam INPUTS = `WEFT_INPUTS;
    localparam OUTPUTS = `WEFT_OUTPUTS;

    reg  [        2:0] rst_q;  // several stages, so that the last need not lie near its pin
    reg  [ INPUTS-1:0] inputs_q;
    reg  [OUTPUTS-1:0] outputs_q;
    wire [OUTPUTS-1:0] outputs;

    // Without `flip` each input would be its neighbour delayed, and synthesis could merge their registers.
    always @(posedge clk) begin
        rst_q     <= {rst_q[1:0], rst};
        inputs_q  <= {inputs_q[INPUTS-2:0], serial_in} ^ {INPUTS{flip}};
        outputs_q <= {outputs_q[OUTPUTS-2:0], 1'b0} ^ outputs;
    end
    assign serial_out = outputs_q[OUTPUTS-1];

    `WEFT_TOP matcher (`WEFT_PINS);
endmodule

`default_nettype wire
