`default_nettype none

// Keeps, of one rule's match bits, only the first of each record: the lowest lane of the first beat that has any.
//
// The lanes are cut into spans, and those into groups. A group's last lane is first replaced by the OR of its span
// so far. An output then needs only its own group, the bit before that, and one bit for all that precedes its span.
// With one span the outputs come one enabled clock later, and with more spans two.
module weft_first_match #(
    parameter LANES = 7,
    parameter GROUP = 2,  // two less than a LUT has inputs
    parameter SPAN = 4
) (
    input  wire             clk,
    input  wire             enable,
    input  wire             clear,  // a record's first beat is on `in_match`; with one span, it will be next
    input  wire [LANES-1:0] in_match,
    output reg  [LANES-1:0] out_match
);
    localparam SPANS = (LANES + SPAN - 1) / SPAN;

    wire [LANES-1:0] summed_d, summed, out_d;
    wire [SPANS:0] found;  // in earlier beats, and in each span
    reg seen_q;
    assign found[0] = seen_q;

    genvar lane;
    generate
        for (lane = 0; lane < LANES; lane = lane + 1) begin : lanes
            localparam OWN_SPAN = lane / SPAN;
            localparam PLACE = lane % SPAN;
            localparam ENDS_SPAN = PLACE == SPAN - 1 || lane == LANES - 1;
            localparam SUMMED = ENDS_SPAN || PLACE % GROUP == GROUP - 1 ? PLACE : 0;
            localparam BELOW = PLACE < GROUP ? PLACE : PLACE % GROUP + 1;

            assign summed_d[lane] = |in_match[lane-:SUMMED+1];
            assign out_d[lane] = summed[lane-:BELOW+1] == 1 << BELOW && found[OWN_SPAN:0] == 0;
            if (ENDS_SPAN) begin : last
                assign found[OWN_SPAN+1] = summed[lane];
            end
        end

        if (SPANS == 1) begin : at_once
            assign summed = summed_d;
        end else begin : staged
            reg [LANES-1:0] summed_q;
            always @(posedge clk) if (enable) summed_q <= summed_d;
            assign summed = summed_q;
        end
    endgenerate

    always @(posedge clk) if (enable) {seen_q, out_match} <= {!clear && |found, out_d};
endmodule

`default_nettype wire
