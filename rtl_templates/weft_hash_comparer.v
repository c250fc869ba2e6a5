`default_nettype none

// Compares literals with the input, from their last bytes backwards, a word a clock.
//
// A word is {either case, the literal's last word, how many of its low codes are spare, four codes}. The input's chunk
// comes four clocks after it, and `passed` nine clocks after a literal's last word.
module weft_hash_comparer #(
    parameter CODE_BITS = 2,
    parameter [256*CODE_BITS-1:0] CODES = 0  // bit 256*b + x is bit b of the code of the byte x
) (
    input  wire                   clk,
    input  wire                   rst,
    input  wire                   valid,
    input  wire [4*CODE_BITS+3:0] word,
    output reg                    restarts,  // the word is a literal's first
    input  wire [31:0]            chunk,
    input  wire [8:0]             reach,     // the record's bytes up to the literal's end, or 511 if they are more
    output reg                    passed,
    output reg                    found      // and the literal is there
);
    localparam CODES_BITS = 4 * CODE_BITS;

    wire is_caseless, ends;
    wire [1:0] spare;
    wire [CODES_BITS-1:0] wanted;
    weft_delay_line #(.WIDTH(1), .DEPTH(4)) case_delay (
        .clk(clk), .enable(1'b1), .in_data(word[CODES_BITS+3]), .out_data(is_caseless));
    weft_delay_line #(.WIDTH(CODES_BITS + 3), .DEPTH(6)) word_delay (
        .clk(clk), .enable(1'b1), .in_data(word[CODES_BITS+2:0]), .out_data({ends, spare, wanted}));

    wire [3:0] is_spare = ~(4'hf << spare);
    reg [3:0] agrees_q;

    genvar at, plane;
    generate
        for (at = 0; at < 4; at = at + 1) begin : bytes
            localparam [31:0] CAPITALS = 32'h07ff_fffe;
            wire [7:0] given = chunk[8*at+:8];
            reg [7:0] folded_q;
            reg [CODE_BITS-1:0] code_q;
            always @(posedge clk) begin
                folded_q <= given | {2'd0, is_caseless && given[7:6] == 2'b01 && CAPITALS[given[4:0]], 5'd0};
                agrees_q[at] <= is_spare[at] || code_q == wanted[at*CODE_BITS+:CODE_BITS];
            end
            for (plane = 0; plane < CODE_BITS; plane = plane + 1) begin : planes
                localparam [255:0] PLANE = CODES[256*plane+:256];
                always @(posedge clk) code_q[plane] <= PLANE[folded_q];
            end
        end
    endgenerate

    reg [6:0] valid_q;
    reg ends_q, is_fresh_q, is_same_q, is_done_q;
    reg [2:0] used_q;
    reg [8:0] length_q;

    always @(posedge clk) begin
        valid_q <= {valid_q[5:0], valid};
        if (valid) restarts <= word[CODES_BITS+2];
        ends_q <= ends;
        used_q <= 3'd4 - {1'b0, spare};
        if (valid_q[6]) begin
            is_fresh_q <= ends_q;
            is_same_q <= (is_fresh_q || is_same_q) && &agrees_q;
            length_q <= (is_fresh_q ? 9'd0 : length_q) + {6'd0, used_q};
        end
        is_done_q <= valid_q[6] && ends_q;
        passed <= is_done_q;
        found <= is_done_q && is_same_q && length_q <= reach;
        if (rst) {valid_q, is_fresh_q, restarts} <= 9'd3;
    end
endmodule

`default_nettype wire
