module bench;
    `include "check.vh"
    parameter BRISK = 0;
    reg offer = 0, out_ready = 0;
    reg [2:0] tag = 0;
    reg [4:0] hits = 0, codes = 0;
    reg [8:0] expected[0:8191];
    integer written = 0, taken = 0, part;
    wire in_valid = offer && hits != 0;
    wire [5:0] all_hits = hits, all_codes = codes;
    wire in_ready, out_valid;
    wire [8:0] out;
    weft_splitter #(5, 2, 2, 2, 3, BRISK) splitter (
        clk, rst, in_valid, in_ready, tag, {codes, hits}, out_valid, out_ready, out[8:4], out[3:0]);

    always @(posedge clk) if (!rst) begin
        {offer, out_ready} <= {chance(load), chance(110 - load)};
        {tag, hits, codes} <= $random;
        for (part = 0; part < 3; part = part + 1) begin
            if (in_valid && in_ready && all_hits[2*part+:2] != 0) begin
                expected[written] = {tag, part[1:0], all_codes[2*part+:2], all_hits[2*part+:2]};
                written = written + 1;
            end
        end
        if (out_valid) check(out == expected[taken], "part");
        if (out_valid && out_ready) taken <= taken + 1;
    end
endmodule
