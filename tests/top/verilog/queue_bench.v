module bench;
    `include "check.vh"
    reg offer = 0, commit = 0, read = 0, popped = 0;
    reg [15:0] written = 0, committed = 0, taken = 0;
    wire room, available;
    wire [15:0] word;
    weft_queue #(16, 4) queue (clk, rst, room, offer && room, written, commit || rst, available, read, word);

    always @(posedge clk) if (!rst) begin
        {offer, commit, read} <= {chance(load), chance(30), chance(100 - load)};
        if (offer && room) written <= written + 1;
        if (commit) committed <= written;
        if (read && available) taken <= taken + 1;
        if (read) popped <= available;
        if (available) check(taken < committed, "a word before its commit");
        if (popped) check(word == taken - 1, "order");
    end
endmodule
