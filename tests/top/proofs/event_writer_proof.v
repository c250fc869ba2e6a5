// Every match and every end of a record comes out once, in order, and holds still until it is taken.
module proof (input clk, input in_valid, input marker, input last, input [2:0] offset, input m_tready, output broken);
    wire rst, in_ready, m_tlast, m_tvalid, rules_broken;
    wire [127:0] m_tdata;
    reg [1:0] owed = 0;
    reg [7:0] history;  // the latest two events that went in
    wire taken = !rst && in_valid && in_ready && (!marker || last);
    wire [2:0] ends_at = offset + 1;

    weft_event_writer #(1, 3, 1) writer (
        clk, rst, in_valid, in_ready, marker, last, 1'b0, offset, 1'b0, 1'b0, 32'd5, 1'b0, m_tdata, m_tlast, m_tvalid, m_tready);
    stream_rules #(129, 6) rules (clk, rst, |owed, m_tvalid, m_tready, {m_tlast, m_tdata}, rules_broken);

    always @(posedge clk) begin
        owed <= owed + taken - (!rst && m_tvalid && m_tready);
        if (taken) history <= {history[3:0], marker, ends_at};
    end
    assign broken = rules_broken || (!rst && m_tvalid && {m_tlast, m_tdata[66:64]} != history[4*(owed-1)+:4]);
endmodule
