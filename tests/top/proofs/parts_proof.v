// For weft_splitter, or with WAITS for weft_ring and its banks: as many parts come out as go in, and those of one word, which
// the solver chooses and marks in its tag, come out at their place in the order.
// With FULL, a word comes on every clock and the output stalls until the ring has filled.
module proof (input clk, input any_offer, input mark, input [1:0] any_word, input any_ready, output broken);
`ifdef FULL
    reg [6:0] clocks = 0;
    always @(posedge clk) clocks <= clocks + 1;
    wire offer = 1'b1, allows = clocks > 28;
    wire [1:0] in_word = clocks[0] ? 2'b01 : 2'b10;
`else
    wire offer = any_offer, allows = any_ready;
    wire [1:0] in_word = any_word;
`endif
    wire rst, in_ready, out_valid, out_ready, out_mark, out_index, out_word, rules_broken;
    reg [5:0] owed = 0, ahead = 0;
    reg [1:0] marked = 0;
    reg chosen = 0;
    wire in_mark = mark && !chosen;
    wire given = out_valid && out_ready && !rst;

`ifdef WAITS
    // A ring that does not wait may give a part only where it was allowed one, COPIED + 3 clocks before.
    reg [`COPIED+2:0] allowed = 0;
    always @(posedge clk) allowed <= {allowed, allows};
    assign out_ready = `WAITS ? allows : allowed[`COPIED+2];
    wire taken = !rst && offer && in_ready;
    wire is_owed = |owed && (out_valid || out_ready || (`WAITS && !`BRISK));
    banked_ring #(.COPIED(`COPIED), .BRISK(`BRISK), .WAITS(`WAITS)) ring (
        clk, rst, in_ready, taken, in_mark, in_word, out_valid, allows, {out_mark, out_index}, out_word);
`else
    assign out_ready = allows;
    wire is_owed = |owed;
    wire in_valid = offer && in_word != 0;
    wire taken = !rst && in_valid && in_ready;
    weft_splitter #(2, 1, 1, 1, 1, `BRISK) splitter (
        clk, rst, in_valid, in_ready, in_mark, in_word, out_valid, out_ready, {out_mark, out_index}, out_word);
`endif
    stream_rules #(3, 13) rules (clk, rst, is_owed, out_valid, out_ready, {out_mark, out_index, out_word}, rules_broken);

    wire due = marked != 0 && ahead == 0;
    always @(posedge clk) begin
        owed <= owed - given + (taken && in_word[0]) + (taken && in_word[1]);
        if (given && due) marked <= marked & ~(2'd1 << out_index);
        if (given && ahead != 0) ahead <= ahead - 1;
        if (taken && in_mark) {chosen, marked, ahead} <= {1'b1, in_word, owed - given};
    end
    assign broken = rules_broken || (!rst && out_valid && (!out_word || out_mark != due || (due && out_index != !marked[0])));
endmodule
