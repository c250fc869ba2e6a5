module bench;
    `include "check.vh"
    parameter SLACK = 0;
    reg offer = 0, out_ready = 0;
    reg [SLACK:0] rooms = 0;
    reg [9:0] hits = 0;
    reg [7:0] tag = 0;
    reg [13:0] expected[0:8191];
    integer written = 0, taken = 0, part;
    wire room, out_valid;
    wire [SLACK:0] allowed = {rooms, room};
    wire push = !rst && offer && allowed[SLACK];
    wire [11:0] padded = hits;
    wire [13:0] out;
    weft_ring #(10, 4, 0, 2, 8, 5, 2, 2, SLACK) ring (clk, rst, room, push, tag, hits, out_valid, out_ready, out[13:4], out[3:0]);

    always @(posedge clk) if (!rst) begin
        {offer, out_ready} <= {chance(load + 10), chance(105 - load)};
        rooms <= allowed;
        {tag, hits} <= chance(load) ? $random & $random : 0;
        for (part = 0; part < 3; part = part + 1) begin
            if (push && padded[4*part+:4] != 0) begin
                expected[written] = {tag, part[1:0], padded[4*part+:4]};
                written = written + 1;
            end
        end
        if (out_valid) check(out == expected[taken], "part");
        if (out_valid && out_ready) taken <= taken + 1;
    end
endmodule
