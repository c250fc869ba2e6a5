// Frames of every length around the buffer's, and a stand-in matcher whose events follow from a frame's number.
module bench;
    `include "check.vh"
    parameter IDS = 2, DROP = 0;
    localparam HELD = 24;  // No frame of so many beats is too long.
    reg in_valid = 0, matcher_ready = 0, event_valid = 0, out_ready = 0;
    reg [7:0] in_frame = 0, in_beat = 0, judged = 0, step = 0, out_frame = 0, out_beat = 0, whole = 0;
    wire in_ready, matcher_valid, event_ready, out_valid, out_last, out_dest;
    wire [15:0] beat;
    wire [7:0] verdict;
    wire [32*IDS-1:0] ids;
    wire [4:0] ticks;

    function [7:0] beats(input [7:0] frame);
        beats = frame % 8 == 7 ? 22 + frame / 8 * 3 % 40 : 1 + frame % 3;
    endfunction
    function [1:0] flags(input [7:0] frame);
        flags = frame % 7 < 3 ? frame % 7 : 0;
    endfunction
    // Each of its rules comes three times: twice in a row, and again after all the others.
    function [7:0] rules(input [7:0] frame);
        rules = frame % 5 < 4 ? frame % 5 : IDS + frame % 2;
    endfunction
    function [31:0] id(input [7:0] frame, input [7:0] place);
        id = place < rules(frame) ? {place, 16'd0, frame} : ~32'd0;
    endfunction
    function is_dropped(input [7:0] frame);
        is_dropped = flags(frame) == 0 && DROP == (rules(frame) == 0 ? 1 : 2);
    endfunction

    wire in_last = in_beat == beats(in_frame) - 1;
    wire event_last = step == 3 * rules(judged);
    wire [7:0] place = step < 2 * rules(judged) ? step / 2 : step - 2 * rules(judged);
    weft_gate #(16, 1, 6, IDS, DROP, 1) gate (
        clk, rst, in_valid, in_ready, in_last, 1'b0, {in_frame, in_beat}, matcher_valid, matcher_ready,
        event_valid, event_ready, event_last, id(judged, place), flags(judged),
        out_valid, out_ready, out_last, out_dest, beat, verdict, ids, ticks);

    integer slot, quiet = 0, too_long = 0;
    reg is_hit, is_long;
    always @(posedge clk) if (!rst) begin
        {matcher_ready, out_ready} <= {chance(90), chance(load + 30)};
        if (!in_valid || in_ready) in_valid <= chance(90);
        check((in_valid && in_ready) == (matcher_valid && matcher_ready), "the matcher's beats");
        if (in_valid && in_ready) {in_frame, in_beat} <= in_last ? {in_frame + 8'd1, 8'd0} : {in_frame, in_beat + 8'd1};
        whole <= in_frame;
        if (event_valid && event_ready) {judged, step} <= event_last ? {judged + 8'd1, 8'd0} : {judged, step + 8'd1};
        // Some verdicts come after their frames could have left.
        if (!event_valid || event_ready)
            event_valid <= chance(judged % 16 == 15 && step == 0 ? 1 : 90) && whole != judged + (event_valid && event_last);

        if (out_valid && out_ready) begin
            while (out_frame != beat[15:8] && is_dropped(out_frame)) out_frame = out_frame + 1;
            is_hit = rules(out_frame) != 0;
            if (out_beat == 0) is_long = verdict[4] && beats(out_frame) > HELD;
            check(beat == {out_frame, out_beat} && out_last == (out_beat == beats(out_frame) - 1), "beat");
            check(is_long || !is_dropped(out_frame), "drop");
            check(verdict == (is_long ? 8'h11 : {rules(out_frame) > IDS, 1'b0, flags(out_frame), is_hit,
                                                 is_hit || flags(out_frame) != 0}), "verdict");
            check(out_dest == verdict[0], "destination");
            for (slot = 0; slot < IDS; slot = slot + 1)
                check(ids[32*slot+:32] == (is_long ? ~32'd0 : id(out_frame, slot)), "id");
            {out_frame, out_beat} = out_last ? {out_frame + 8'd1, 8'd0} : {out_frame, out_beat + 8'd1};
            too_long = too_long + is_long;
        end
        quiet <= ticks[0] ? 0 : quiet + 1;
        check(quiet < 600 && (clocks < 2400 || too_long > 0), "progress");
    end
endmodule
