`default_nettype none

// A register in a stream, which keeps one part of a word and appends the part's number to the tag.
//
// Throughout the encoder a word of ENTRIES entries is {scores, matches}: a match bit for each entry, and above
// those SCORE_BITS for each. A part is a word of PART_ENTRIES neighbouring entries.
module weft_part_stage #(
    parameter ENTRIES = 7,
    parameter PART_ENTRIES = 2,
    parameter SCORE_BITS = 1,  // may be 0
    parameter INDEX_BITS = 2,
    parameter TAG_BITS = 3
) (
    input  wire                                   clk,
    input  wire                                   rst,
    input  wire                                   in_valid,
    output wire                                   in_ready,
    input  wire [TAG_BITS-1:0]                    in_tag,
    input  wire [INDEX_BITS-1:0]                  in_index,
    input  wire [ENTRIES*(1+SCORE_BITS)-1:0]      in_word,
    output wire                                   out_valid,
    input  wire                                   out_ready,
    output wire [TAG_BITS+INDEX_BITS-1:0]         out_tag,
    output wire [PART_ENTRIES*(1+SCORE_BITS)-1:0] out_word
);
    localparam PART_BITS = PART_ENTRIES * (1 + SCORE_BITS);

    wire [PART_BITS-1:0] part;

    weft_mux #(.WIDTH(ENTRIES), .SLICE_BITS(PART_ENTRIES), .INDEX_BITS(INDEX_BITS)) match_mux (
        .word(in_word[ENTRIES-1:0]), .index(in_index), .slice(part[PART_ENTRIES-1:0]));

    generate
        if (SCORE_BITS > 0) begin : scores
            weft_mux #(
                .WIDTH(ENTRIES * SCORE_BITS), .SLICE_BITS(PART_ENTRIES * SCORE_BITS), .INDEX_BITS(INDEX_BITS)
            ) score_mux (
                .word(in_word[ENTRIES+:ENTRIES*SCORE_BITS]), .index(in_index),
                .slice(part[PART_BITS-1:PART_ENTRIES]));
        end
    endgenerate

    weft_stage #(.WIDTH(TAG_BITS + INDEX_BITS + PART_BITS)) stage (
        .clk(clk), .rst(rst),
        .in_valid(in_valid), .in_ready(in_ready), .in_data({in_tag, in_index, part}),
        .out_valid(out_valid), .out_ready(out_ready), .out_data({out_tag, out_word}));
endmodule

`default_nettype wire
