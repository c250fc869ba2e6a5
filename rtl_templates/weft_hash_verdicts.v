`default_nettype none

// Puts the records that weft_hash_sieve dropped back among those that it passed on. Each gives only its end.
module weft_hash_verdicts #(
    parameter ADDRESS_BITS = 5,
    parameter SLACK = 0
) (
    input  wire         clk,
    input  wire         rst,
    output wire         room,
    input  wire         has_verdict,
    input  wire         is_passed,
    input  wire         in_valid,  // the events of the records that were passed on
    output wire         in_ready,
    input  wire         in_last,
    input  wire [127:0] in_event,
    output wire         valid,
    input  wire         ready,
    output wire         last,
    output wire [31:0]  rule,
    output wire [63:0]  match_end
);
    wire is_known, was_passed, moves;
    wire unused_score = |in_event[63:32];
    wire offers = is_known && (!was_passed || in_valid);
    wire ends = !was_passed || in_last;
    assign in_ready = is_known && was_passed && moves;

    weft_hash_fifo #(.WIDTH(1), .ADDRESS_BITS(ADDRESS_BITS), .SLACK(SLACK)) queue (
        .clk(clk), .rst(rst), .room(room), .push(has_verdict), .in_data(is_passed),
        .out_valid(is_known), .out_ready(offers && ends && moves), .out_data(was_passed));

    weft_stage #(.WIDTH(97), .BRISK(1)) outlet (
        .clk(clk), .rst(rst), .in_valid(offers), .in_ready(moves), .in_data({ends, in_event[127:64], in_event[31:0]}),
        .out_valid(valid), .out_ready(ready), .out_data({last, match_end, rule}));
endmodule

`default_nettype wire
