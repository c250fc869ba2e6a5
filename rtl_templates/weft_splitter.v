`default_nettype none

// Takes a narrow word that holds a match, and offers each of its parts that holds one, the lowest first, with the
// part's number appended to the tag. A part takes two clocks, or one if BRISK.
//
// A word is PLANES planes of ENTRIES bits. The lowest has a match bit for each entry, and the others say more of
// each match. A part is a word of PART_ENTRIES neighbouring entries.
module weft_splitter #(
    parameter ENTRIES = 7,
    parameter PART_ENTRIES = 2,
    parameter PLANES = 2,
    parameter INDEX_BITS = 2,  // just enough to number the parts
    parameter TAG_BITS = 3,
    parameter BRISK = 0
) (
    input  wire                           clk,
    input  wire                           rst,
    input  wire                           in_valid,
    output wire                           in_ready,
    input  wire [TAG_BITS-1:0]            in_tag,
    input  wire [PLANES*ENTRIES-1:0]      in_word,
    output wire                           out_valid,
    input  wire                           out_ready,
    output wire [TAG_BITS+INDEX_BITS-1:0] out_tag,
    output wire [PLANES*PART_ENTRIES-1:0] out_word
);
    localparam PARTS = (ENTRIES + PART_ENTRIES - 1) / PART_ENTRIES;

    wire [PARTS-1:0] occupied;
    wire picked_valid, picked_ready;
    wire [INDEX_BITS-1:0] index;
    wire [TAG_BITS-1:0] tag;
    wire [PLANES*ENTRIES-1:0] word;
    wire [PLANES*PART_ENTRIES-1:0] chosen;

    genvar part, plane;
    generate
        for (part = 0; part < PARTS; part = part + 1) begin : parts
            localparam FIRST = part * PART_ENTRIES;
            localparam COUNT = part == PARTS - 1 ? ENTRIES - FIRST : PART_ENTRIES;
            assign occupied[part] = |in_word[FIRST+:COUNT];
        end
        for (plane = 0; plane < PLANES; plane = plane + 1) begin : planes
            weft_mux #(.WIDTH(ENTRIES), .SLICE_BITS(PART_ENTRIES), .INDEX_BITS(INDEX_BITS)) mux (
                .word(word[plane*ENTRIES+:ENTRIES]), .index(index), .slice(chosen[plane*PART_ENTRIES+:PART_ENTRIES]));
        end
    endgenerate

    weft_picker #(.FLAGS(PARTS), .WIDTH(TAG_BITS + PLANES * ENTRIES), .BRISK(BRISK)) picker (
        .clk(clk), .rst(rst),
        .in_valid(in_valid), .in_ready(in_ready), .in_flags(occupied), .in_data({in_tag, in_word}),
        .out_valid(picked_valid), .out_ready(picked_ready), .out_index(index), .out_data({tag, word}));

    weft_stage #(.WIDTH(TAG_BITS + INDEX_BITS + PLANES * PART_ENTRIES), .BRISK(BRISK)) stage (
        .clk(clk), .rst(rst),
        .in_valid(picked_valid), .in_ready(picked_ready), .in_data({tag, index, chosen}),
        .out_valid(out_valid), .out_ready(out_ready), .out_data({out_tag, out_word}));
endmodule

`default_nettype wire
