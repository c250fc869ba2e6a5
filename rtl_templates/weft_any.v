`default_nettype none

// The OR of all bits of a word, STAGES clocks later. FAN^STAGES must be WIDTH or more.
// Each stage cuts the word into FAN slices and ORs those, which simulators do a machine word at a time.
module weft_any #(
    parameter WIDTH = 40,
    parameter FAN = 4,
    parameter STAGES = 3
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] word,
    output wire             any
);
    function integer width_after(input integer stages);
        width_after = (WIDTH + FAN ** stages - 1) / FAN ** stages;
    endfunction

    genvar stage;
    generate
        for (stage = 0; stage < STAGES; stage = stage + 1) begin : fold
            localparam IN_BITS = width_after(stage);
            localparam OUT_BITS = width_after(stage + 1);
            localparam SLICES = (IN_BITS + OUT_BITS - 1) / OUT_BITS;

            wire [IN_BITS-1:0] in;
            reg [SLICES*OUT_BITS-1:0] slices;
            reg [OUT_BITS-1:0] folded_d, folded_q;
            integer slice;

            if (stage == 0) begin : outer
                assign in = word;
            end else begin : inner
                assign in = fold[stage-1].folded_q;
            end

            always @* begin
                slices[(SLICES-1)*OUT_BITS+:OUT_BITS] = 0;
                slices[IN_BITS-1:0] = in;
                folded_d = slices[OUT_BITS-1:0];
                for (slice = 1; slice < SLICES; slice = slice + 1)
                    folded_d = folded_d | slices[slice*OUT_BITS+:OUT_BITS];
            end

            always @(posedge clk) folded_q <= folded_d;
        end
    endgenerate

    assign any = fold[STAGES-1].folded_q;
endmodule

`default_nettype wire
