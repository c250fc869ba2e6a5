// Each flag that goes in comes out once, the lowest first, with its word. A brisk picker takes the next word as the
// last flag leaves.
module proof (input clk, input offer, input [7:0] in_flags, input in_data, input out_ready, output broken);
    wire rst, in_ready, out_valid, out_data, rules_broken;
    wire [2:0] index;
    wire in_valid = offer && in_flags != 0;
    reg [7:0] owed = 0;
    reg word;

    weft_picker #(8, 1, `BRISK) picker (clk, rst, in_valid, in_ready, in_flags, in_data, out_valid, out_ready, index, out_data);
    stream_rules #(4, 1) rules (clk, rst, |owed, out_valid, out_ready, {index, out_data}, rules_broken);

    always @(posedge clk) begin
        if (out_valid && out_ready) owed <= owed & ~(8'd1 << index);
        if (!rst && in_valid && in_ready) {owed, word} <= {in_flags, in_data};
    end
    wire may_take = owed == 0 || (`BRISK && out_ready && owed == (owed & -owed));
    assign broken = rules_broken || (!rst && in_ready != may_take) ||
                    (|owed && (out_data != word || (owed & -owed) != 8'd1 << index));
endmodule
