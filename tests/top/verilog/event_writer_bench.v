module bench;
    `include "check.vh"
    // The page number starts just short of a carry into bit CARRY_BIT of `end`.
    parameter CARRY_BIT = 32, STAGES = 1, BRISK = 0;
    reg in_valid = 0, m_tready = 0, marker = 0, last = 0, gap = 0;
    reg [7:0] offset = 0;
    reg [1:0] lane = 0;
    reg signed [3:0] score = 0;
    reg [31:0] ids[0:STAGES-1];
    wire [STAGES-1:0] moves;
    reg [63:0] page = (64'd1 << CARRY_BIT) - 3 * 256;
    reg [128:0] expected[0:4095];
    integer written = 0, taken = 0, wide_score, stage;
    wire in_ready, m_tlast, m_tvalid;
    wire [127:0] m_tdata;
    wire [63:0] ends_at = page + offset + lane + 1;
    weft_event_writer #(2, 8, 4, STAGES, BRISK) writer (
        clk, rst, in_valid, in_ready, marker, last, gap, 1'b0, offset, lane, score, 1'b0, moves, ids[STAGES-1], -4'sd3,
        m_tdata[31:0], m_tdata[63:32], m_tdata[127:64], m_tlast, m_tvalid, m_tready);

    always @(negedge clk) if (clocks == 20) writer.page_q = page[63:8];

    always @(posedge clk) if (clocks > 24) begin
        m_tready <= chance(load + 20);
        for (stage = 0; stage < STAGES; stage = stage + 1) if (moves[stage]) ids[stage] <= stage == 0 ? clocks : ids[stage-1];
        if (in_valid && in_ready) begin
            wide_score = score - 3;
            expected[written] = marker ? {1'b1, ends_at, 31'd0, gap, ~32'd0} : {1'b0, ends_at, wide_score, clocks};
            if (marker ? last : !gap) written = written + 1;
            if (marker) page <= last ? 0 : page + 256;
        end
        if (in_ready) begin
            {in_valid, marker, last, gap} <= {chance(90), 2'b00, chance(20)};
            {offset, lane, score[1:0]} <= chance(50) ? $random : $random | 12'hfc0;
            if (chance(40)) {marker, last, offset, lane} <= {1'b1, clocks > 1000 && chance(20), 8'd254, 2'd3};
            // A match at the very end of the page before the carry comes as soon after that page's marker as it can.
            if (in_valid && marker && page + 512 == 64'd1 << CARRY_BIT) {in_valid, marker, gap, offset, lane} <= {3'b100, 10'h3ff};
        end
        if (m_tvalid) check({m_tlast, m_tdata} == expected[taken], "event");
        if (m_tvalid && m_tready) taken <= taken + 1;
    end
endmodule
