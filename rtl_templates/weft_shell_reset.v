`default_nettype none

// OpenNIC's reset handshake. A low `mod_rstn`, however short, gives a long reset on each clock, and `done` after it.
module weft_shell_reset (
    input  wire bus_clk,
    input  wire mod_rstn,
    output wire done,
    output wire bus_rst,
    input  wire clk,  // no slower than `bus_clk`
    output wire rst
);
    reg [5:0] clocks_q;
    (* ASYNC_REG = "TRUE" *) reg [1:0] rst_q;
    assign done = clocks_q[5];
    assign bus_rst = !clocks_q[5];
    assign rst = rst_q[1];

    always @(posedge bus_clk) clocks_q <= mod_rstn ? clocks_q + {5'd0, !done} : 6'd0;
    always @(posedge clk) rst_q <= {rst_q[0], bus_rst};
endmodule

`default_nettype wire
