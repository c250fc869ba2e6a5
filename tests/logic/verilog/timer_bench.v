// Compares the timer with a count of the enabled clocks since the last trigger.
module bench;
    parameter BEATS = 2, WIDTH = 2, TAP = 0, LAST = 1;

    reg clk = 0, enable = 1, trigger = 1;
    wire recent;
    integer age = 0, clock, seed = 1, falls = 0;

    weft_timer #(.WIDTH(WIDTH), .TAP(TAP), .LAST(LAST)) timer (clk, enable, trigger, recent);

    initial begin
        for (clock = 0; clock < 60 * BEATS; clock = clock + 1) begin
            #1 clk = 1;
            if (enable) age = trigger ? 0 : age + 1;
            #1 clk = 0;
            if (recent !== (age < BEATS)) $display("wrong at age %0d", age);
            if (age == BEATS) falls = falls + 1;
            enable = {$random(seed)} % 4 != 0;
            trigger = {$random(seed)} % (2 * BEATS) == 0;
        end
        if (falls > 0) $display("passed");
    end
endmodule
