module bench;
    `include "check.vh"
    parameter DEPTH = 1;
    reg enable = 1;
    reg [7:0] data = 1;
    reg [8*DEPTH-1:0] line;
    wire [7:0] late;
    wire restart = rst || clocks == 1000;
    weft_beat_delay #(8, DEPTH) delay (clk, restart, enable, data, late);

    always @(posedge clk) begin
        enable <= chance(load);
        data <= $random;
        if (restart) line <= 0;
        else if (enable) line <= {line, data};
        if (!rst) check(late == line[8*DEPTH-1-:8], "late word");
    end
endmodule
