module bench;
    `include "check.vh"
    // The ring is as short as the encoder ever makes it.
    parameter SURVEY = 2, COPIED = 0, BRISK = 0, WAITS = 1;
    localparam SLACK = 32 - 14 - SURVEY;
    reg offer = 0, allows = 0;
    reg [SLACK:0] rooms = 0;
    reg [COPIED+2:0] allowed_parts = 0;
    reg [11:0] word = 0;
    reg [7:0] tag = 0;
    reg [13:0] expected[0:8191];
    integer written = 0, taken = 0, part;
    wire room, out_valid;
    wire [SLACK:0] allowed = {rooms, room};
    wire push = !rst && offer && allowed[SLACK];
    wire [13:0] out;
    // At first there is a part on every clock, or on every other, and the ring must keep up.
    wire is_steady = clocks < 300;
    banked_ring #(3, 4, 8, 5, SURVEY, SLACK, COPIED, BRISK, WAITS) ring (
        clk, rst, room, push, tag, word, out_valid, allows, out[13:4], out[3:0]);

    always @(posedge clk) if (!rst) begin
        {offer, allows} <= {chance(load + 10), chance(105 - load)};
        {tag, word} <= chance(load) ? $random : 0;
        if (is_steady) {offer, allows, word} <= {2'b11, BRISK || clocks[0] ? 12'd1 << 4 * ({$random} % 3) : 12'd0};
        if (is_steady) check(room, "room");
        rooms <= allowed;
        allowed_parts <= {allowed_parts, allows};
        for (part = 0; part < 3; part = part + 1) begin
            if (push && word[4*part]) begin
                expected[written] = {tag, part[1:0], word[4*part+:4]};
                written = written + 1;
            end
        end
        if (out_valid) check(out == expected[taken] && (WAITS || allowed_parts[COPIED+2]), "part");
        if (out_valid && (allows || !WAITS)) taken <= taken + 1;
        if (clocks == 2400) check(taken > 400, "progress");
    end
endmodule
