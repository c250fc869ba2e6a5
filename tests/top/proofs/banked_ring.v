// A weft_ring with its survey and two banks, as the encoder joins them. A word has PARTS parts, whose lowest bits
// say that they are occupied. The first bank has the word, and the second, which is written later, its tag.
module banked_ring #(
    parameter PARTS = 2, PART_BITS = 1, TAG_BITS = 1, ADDRESS_BITS = 4, SURVEY = 1, SLACK = 0, COPIED = 0, BRISK = 0, WAITS = 1
) (
    input  wire                              clk,
    input  wire                              rst,
    output wire                              room,
    input  wire                              push,
    input  wire [TAG_BITS-1:0]               in_tag,
    input  wire [PARTS*PART_BITS-1:0]        in_word,
    output wire                              out_valid,
    input  wire                              out_ready,
    output reg  [TAG_BITS+$clog2(PARTS)-1:0] out_tag,
    output reg  [PART_BITS-1:0]              out_part
);
    localparam INDEX_BITS = $clog2(PARTS), WIDTH = PARTS * PART_BITS;
    wire [SURVEY:0] pushed;
    wire [COPIED+2:1] load;
    wire [ADDRESS_BITS-1:0] slot;
    wire [INDEX_BITS-1:0] index, word_index, tag_index;
    wire [PARTS-1:0] flags, occupied;
    wire [WIDTH-1:0] word;
    wire [TAG_BITS-1:0] late_tag, tag;

    genvar part;
    for (part = 0; part < PARTS; part = part + 1) begin : parts
        assign flags[part] = in_word[part*PART_BITS];
    end
    weft_delay_line #(TAG_BITS + PARTS, SURVEY) survey (
        .clk(clk), .enable(1'b1), .in_data({in_tag, flags}), .out_data({late_tag, occupied}));
    weft_ring #(PARTS, ADDRESS_BITS, SURVEY, SLACK, COPIED, BRISK, WAITS) ring (
        clk, rst, room, push, pushed, occupied, load, slot, index, out_valid, out_ready);
    weft_bank #(WIDTH, INDEX_BITS, ADDRESS_BITS, COPIED) words (
        clk, rst, pushed[0], in_word, load[COPIED+1:1], slot, index, word, word_index);
    weft_bank #(TAG_BITS, INDEX_BITS, ADDRESS_BITS, COPIED) tags (
        clk, rst, pushed[SURVEY], late_tag, load[COPIED+1:1], slot, index, tag, tag_index);

    always @(posedge clk) if (load[COPIED+2]) {out_tag, out_part} <= {tag, tag_index, word[word_index*PART_BITS+:PART_BITS]};
endmodule
