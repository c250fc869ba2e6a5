// Feeds the delay line the numbers of the enabled clocks.
module bench;
    parameter ADDRESS_BITS = 4, DELAY = 16;

    reg clk = 0, enable = 1;
    reg [11:0] in = 0;
    wire [11:0] out;
    integer seed = 1;

    weft_delay_ram #(.WIDTH(12), .ADDRESS_BITS(ADDRESS_BITS), .DELAY(DELAY)) line (clk, enable, in, out);

    initial begin
        while (in < 5 * DELAY) begin
            #1 clk = 1;
            #1 clk = 0;
            in = in + enable;
            if (in >= DELAY && out !== in - DELAY) $display("wrong at %0d", in);
            enable = {$random(seed)} % 4 != 0;
        end
        $display("passed");
    end
endmodule
