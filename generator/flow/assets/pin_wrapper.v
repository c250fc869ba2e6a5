// Brings a matcher of any stride out to five pins, so that it can be placed and timed on any package.
// Every input comes from a register of its own, and every output ends in one, as in a real design.
// Define WEFT_TOP as the matcher's name, WEFT_WRAPPER as this module's, and WEFT_BYTES as the stride.
// Define WEFT_BUS if it has an AXI4-Lite port.
`default_nettype none

module `WEFT_WRAPPER (
    input  wire clk,
    input  wire rst,
    input  wire serial_in,
    input  wire flip,
    output wire serial_out
);
    localparam BYTES = `WEFT_BYTES;
    localparam BUS = 9 * BYTES + 3;
`ifdef WEFT_BUS
    localparam INPUTS = BUS + 51;
    localparam OUTPUTS = 172;
`else
    localparam INPUTS = BUS;
    localparam OUTPUTS = 131;
`endif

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

    `WEFT_TOP matcher (
`ifdef WEFT_BUS
        .s_axil_awaddr(inputs_q[BUS+:5]), .s_axil_awvalid(inputs_q[BUS+5]), .s_axil_awready(outputs[131]),
        .s_axil_wdata(inputs_q[BUS+6+:32]), .s_axil_wstrb(inputs_q[BUS+38+:4]),
        .s_axil_wvalid(inputs_q[BUS+42]), .s_axil_wready(outputs[132]),
        .s_axil_bresp(outputs[134:133]), .s_axil_bvalid(outputs[135]), .s_axil_bready(inputs_q[BUS+43]),
        .s_axil_araddr(inputs_q[BUS+44+:5]), .s_axil_arvalid(inputs_q[BUS+49]), .s_axil_arready(outputs[136]),
        .s_axil_rdata(outputs[168:137]), .s_axil_rresp(outputs[170:169]),
        .s_axil_rvalid(outputs[171]), .s_axil_rready(inputs_q[BUS+50]),
`endif
        .clk          (clk),
        .rst          (rst_q[2]),
        .s_axis_tdata (inputs_q[3+BYTES+:8*BYTES]),
        .s_axis_tkeep (inputs_q[3+:BYTES]),
        .s_axis_tlast (inputs_q[2]),
        .s_axis_tvalid(inputs_q[1]),
        .s_axis_tready(outputs[130]),
        .m_axis_tdata (outputs[127:0]),
        .m_axis_tlast (outputs[128]),
        .m_axis_tvalid(outputs[129]),
        .m_axis_tready(inputs_q[0])
    );
endmodule

`default_nettype wire
