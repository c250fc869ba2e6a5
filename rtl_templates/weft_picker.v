`default_nettype none

// Takes a word with flags, and offers the word once for each flag that is set, the lowest first.
// It rests for a clock between two words, and `in_ready` is then a flip-flop; unless it is BRISK.
module weft_picker #(
    parameter FLAGS = 4,  // 2 to 8
    parameter WIDTH = 8,
    parameter BRISK = 0
) (
    input  wire                     clk,
    input  wire                     rst,
    input  wire                     in_valid,
    output wire                     in_ready,
    input  wire [FLAGS-1:0]         in_flags,  // not all zero
    input  wire [WIDTH-1:0]         in_data,
    output wire                     out_valid,
    input  wire                     out_ready,
    output reg  [$clog2(FLAGS)-1:0] out_index,
    output reg  [WIDTH-1:0]         out_data
);
    reg [FLAGS-1:0] pending_q, rest;
    reg seen;
    integer flag;

    always @* begin
        seen = 1'b0;
        out_index = {$clog2(FLAGS) {1'b0}};
        for (flag = 0; flag < FLAGS; flag = flag + 1) begin
            rest[flag] = pending_q[flag] && seen;
            out_index = out_index | (flag[$clog2(FLAGS)-1:0] & {$clog2(FLAGS) {pending_q[flag] && !seen}});
            seen = seen || pending_q[flag];
        end
    end

    function several(input [FLAGS-1:0] flags);
        integer other;
        reg any;
        begin
            {several, any} = 2'b00;
            for (other = 0; other < FLAGS; other = other + 1)
                {several, any} = {several || (any && flags[other]), any || flags[other]};
        end
    endfunction

    reg empty_q;
    reg ending_q;  // at most one flag is pending
    assign out_valid = !empty_q;
    assign in_ready = empty_q || (BRISK != 0 && ending_q && out_ready);

    always @(posedge clk) begin
        if (in_ready) begin
            pending_q <= in_flags;
            ending_q <= !several(in_flags);
            out_data <= in_data;
        end else if (out_ready) begin
            pending_q <= rest;
            ending_q <= !several(rest);
        end
        empty_q <= rst || (in_ready ? !in_valid : BRISK == 0 && out_ready && !(|rest));
    end
endmodule

`default_nettype wire
