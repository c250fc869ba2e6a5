// Behind a relay, a register that moves with `enable` is as it would be without the relay: one clock later with
// RELAY_ENABLE, and otherwise one enabled clock later.
module proof (input clk, input enable, input [1:0] data, output broken);
    wire relayed_enable;
    wire [1:0] relayed_data;
    reg [1:0] direct, late, behind;
    reg direct_is_set = 0, late_is_set = 0;

    weft_relay #(2, `RELAY_ENABLE) relay (clk, enable, data, relayed_enable, relayed_data);

    always @(posedge clk) begin
        if (enable) {direct_is_set, direct} <= {1'b1, data};
        if (enable || `RELAY_ENABLE) {late_is_set, late} <= {direct_is_set, direct};
        if (relayed_enable) behind <= relayed_data;
    end
    assign broken = late_is_set && behind != late;
endmodule
