`default_nettype none

// Takes a narrow word that holds a match, and offers each of its parts that holds one, the lowest first,
// at two clocks a part. Words and tags are as weft_part_stage describes them.
module weft_splitter #(
    parameter ENTRIES = 7,
    parameter PART_ENTRIES = 2,
    parameter SCORE_BITS = 1,
    parameter INDEX_BITS = 2,  // just enough to number the parts
    parameter TAG_BITS = 3
) (
    input  wire                                   clk,
    input  wire                                   rst,
    input  wire                                   in_valid,
    output wire                                   in_ready,
    input  wire [TAG_BITS-1:0]                    in_tag,
    input  wire [ENTRIES*(1+SCORE_BITS)-1:0]      in_word,
    output wire                                   out_valid,
    input  wire                                   out_ready,
    output wire [TAG_BITS+INDEX_BITS-1:0]         out_tag,
    output wire [PART_ENTRIES*(1+SCORE_BITS)-1:0] out_word
);
    localparam PARTS = (ENTRIES + PART_ENTRIES - 1) / PART_ENTRIES;
    localparam WORD_BITS = ENTRIES * (1 + SCORE_BITS);

    wire [PARTS-1:0] occupied;

    genvar part;
    generate
        for (part = 0; part < PARTS; part = part + 1) begin : parts
            localparam FIRST = part * PART_ENTRIES;
            localparam COUNT = part == PARTS - 1 ? ENTRIES - FIRST : PART_ENTRIES;
            assign occupied[part] = |in_word[FIRST+:COUNT];
        end
    endgenerate

    wire picked_valid, picked_ready;
    wire [INDEX_BITS-1:0] index;
    wire [TAG_BITS-1:0] tag;
    wire [WORD_BITS-1:0] word;

    weft_picker #(.FLAGS(PARTS), .WIDTH(TAG_BITS + WORD_BITS)) picker (
        .clk(clk), .rst(rst),
        .in_valid(in_valid), .in_ready(in_ready), .in_flags(occupied), .in_data({in_tag, in_word}),
        .out_valid(picked_valid), .out_ready(picked_ready), .out_index(index), .out_data({tag, word}));

    weft_part_stage #(
        .ENTRIES(ENTRIES), .PART_ENTRIES(PART_ENTRIES), .SCORE_BITS(SCORE_BITS), .INDEX_BITS(INDEX_BITS),
        .TAG_BITS(TAG_BITS)
    ) stage (
        .clk(clk), .rst(rst),
        .in_valid(picked_valid), .in_ready(picked_ready), .in_tag(tag), .in_index(index), .in_word(word),
        .out_valid(out_valid), .out_ready(out_ready), .out_tag(out_tag), .out_word(out_word));
endmodule

`default_nettype wire
