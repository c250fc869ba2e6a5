module bench;
    `include "check.vh"
    reg [1:0] a = 0, b = 0, c = 0;
    wire [5:0] planes;
    weft_transpose #(3, 2) turn ({c, b, a}, planes);

    always @(posedge clk) if (!rst) begin
        {a, b, c} <= $random;
        check(planes == {c[1], b[1], a[1], c[0], b[0], a[0]}, "planes");
    end
endmodule
