// Every end of a record, and every match that is not behind a gap, comes out once, in order, and holds still
// until it is taken. One event, which the solver chooses, is marked in its offset, and in a table of STAGES stages.
module proof (input clk, input in_valid, input marker, input last, input gap, input mark, input m_tready, output broken);
    wire rst, in_ready, m_tlast, m_tvalid, rules_broken;
    wire [127:0] m_tdata;
    wire [`STAGES-1:0] load;
    reg [`STAGES-1:0] ids;
    reg [2:0] owed = 0, ahead = 0;
    reg [1:0] expected;
    reg chosen = 0, awaited = 0;
    wire taken = !rst && in_valid && in_ready && (marker ? last : !gap), given = !rst && m_tvalid && m_tready;
    wire in_mark = mark && !chosen, due = awaited && ahead == 0;

    weft_event_writer #(1, 3, 2, `STAGES, `BRISK, 61) writer (
        clk, rst, in_valid, in_ready, marker, last, gap, 1'b0, {2'b00, in_mark}, 1'b0, 2'b0, 1'b0, load, {31'd0, ids[`STAGES-1]}, 2'b0,
        m_tdata[31:0], m_tdata[63:32], m_tdata[127:64], m_tlast, m_tvalid, m_tready);
    // Of each field, the low bits stand for all.
    stream_rules #(5, 15) rules (
        clk, rst, |owed, m_tvalid, m_tready, {m_tlast, m_tdata[65:64], m_tdata[32], m_tdata[0]}, rules_broken);

    always @(posedge clk) begin
        ids <= (load & {ids, in_mark}) | (~load & ids);
        owed <= owed + taken - given;
        if (given && due) awaited <= 0;
        if (given && ahead != 0) ahead <= ahead - 1;
        if (taken && in_mark) {chosen, awaited, ahead, expected} <= {2'b11, owed - given, marker, gap};
    end
    wire is_wrong = m_tdata[65] != due || m_tdata[0] != (due || m_tlast) || (due && {m_tlast, m_tdata[32]} != expected);
    assign broken = rules_broken || (!rst && m_tvalid && is_wrong);
endmodule
