`default_nettype none

// An AXI4-Lite port that hands one access at a time to one of FILTERS blocks of 256 bytes, and brings back its answer.
//
// The port may have a clock of its own. Only the two wires of a four-phase handshake cross unannounced, through two
// registers each. All else holds still from before the one changes until after the other does.
module weft_shell_bus #(
    parameter FILTERS = 2  // 16 at most
) (
    input  wire                  bus_clk,
    input  wire                  bus_rst,   // overlaps `rst`
    input  wire [11:0]           awaddr,
    input  wire                  awvalid,
    output reg                   awready,
    input  wire [31:0]           wdata,
    input  wire [3:0]            wstrb,
    input  wire                  wvalid,
    output wire                  wready,
    output wire [1:0]            bresp,
    output reg                   bvalid,
    input  wire                  bready,
    input  wire [11:0]           araddr,
    input  wire                  arvalid,
    output reg                   arready,
    output reg  [31:0]           rdata,
    output wire [1:0]            rresp,
    output reg                   rvalid,
    input  wire                  rready,
    input  wire                  clk,
    input  wire                  rst,
    output reg  [FILTERS-1:0]    request,   // for one clock
    output reg                   is_write,
    output reg  [7:0]            address,
    output reg  [31:0]           data,
    output reg  [3:0]            strobes,
    input  wire [FILTERS-1:0]    done,      // for one clock, with the next two
    input  wire [FILTERS-1:0]    refused,
    input  wire [32*FILTERS-1:0] answers
);
    reg busy_q, asks_q, answers_q, failed_q, is_missing_q;
    (* ASYNC_REG = "TRUE" *) reg [2:0] asked_q, answered_q;
    reg [3:0] filter_q;
    // Reads and writes take turns.
    wire writes = awvalid && wvalid && !(arvalid && is_write);
    wire responds = answered_q[2] && !answered_q[1];
    assign wready = awready;
    assign {bresp, rresp} = {2{failed_q, 1'b0}};

    always @(posedge bus_clk) begin
        awready <= !busy_q && writes;
        arready <= !busy_q && !writes && arvalid;
        busy_q <= busy_q ? !(bvalid && bready) && !(rvalid && rready) : writes || arvalid;
        if (awready || arready) {is_write, filter_q, address} <= {awready, awready ? awaddr : araddr};
        if (awready) {data, strobes} <= {wdata, wstrb};
        asks_q <= awready || arready || (asks_q && !answered_q[1]);
        answered_q <= {answered_q[1:0], answers_q};
        bvalid <= (responds && is_write) || (bvalid && !bready);
        rvalid <= (responds && !is_write) || (rvalid && !rready);
        if (bus_rst) {awready, arready, busy_q, is_write, asks_q, answered_q, bvalid, rvalid} <= 10'd0;
    end

    wire starts = asked_q[1] && !asked_q[2];
    integer filter;

    always @(posedge clk) begin
        asked_q <= {asked_q[1:0], asks_q};
        is_missing_q <= starts && {1'b0, filter_q} >= FILTERS[4:0];
        answers_q <= |done || is_missing_q || (answers_q && asked_q[1]);
        if (is_missing_q) {failed_q, rdata} <= {1'b1, 32'd0};
        for (filter = 0; filter < FILTERS; filter = filter + 1) begin
            request[filter] <= starts && filter_q == filter[3:0];
            if (done[filter]) {failed_q, rdata} <= {refused[filter], answers[32*filter+:32]};
        end
        if (rst) {asked_q, answers_q} <= 4'd0;
    end
endmodule

`default_nettype wire
