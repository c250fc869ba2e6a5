// Sets and clears HOLD under traffic, and reads HELD as often as the bus allows.
module bench;
    `include "check.vh"
    reg hold = 0, offered = 0, last = 0, finishes = 0, in_record = 0;
    integer records_inside = 0;
    wire written, answered, open;
    wire [31:0] held;
    wire beat_in = offered && open && !rst;
    wire record_out = finishes && records_inside > 0;
    weft_table_port port (
        .clk(clk), .rst(rst), .s_axil_awaddr(5'h0C), .s_axil_awvalid(!rst), .s_axil_wdata({31'd0, hold}),
        .s_axil_wstrb(4'hF), .s_axil_wvalid(!rst), .s_axil_wready(written), .s_axil_bready(1'b1),
        .s_axil_araddr(5'h10), .s_axil_arvalid(!rst), .s_axil_rdata(held), .s_axil_rvalid(answered),
        .s_axil_rready(1'b1), .beat_in(beat_in), .beat_is_last(last), .record_out(record_out), .open(open));

    always @(posedge clk) if (!rst) begin
        if (written && chance(25)) hold <= !hold;
        offered <= chance(load);
        last <= chance(40);
        finishes <= chance(60);
        if (beat_in) in_record <= !last;
        records_inside <= records_inside + (beat_in && last) - record_out;
        if (answered && held[0]) check(!in_record && records_inside == 0, "held with a record inside");
    end
endmodule
