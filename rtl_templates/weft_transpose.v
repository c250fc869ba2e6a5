`default_nettype none

// Turns a field for each lane into a plane for each bit of the fields.
module weft_transpose #(
    parameter LANES = 3,
    parameter BITS = 2
) (
    input  wire [LANES*BITS-1:0] fields,
    output wire [BITS*LANES-1:0] planes
);
    genvar lane, place;
    generate
        for (lane = 0; lane < LANES; lane = lane + 1) begin : lanes
            for (place = 0; place < BITS; place = place + 1) begin : places
                assign planes[place*LANES+lane] = fields[lane*BITS+place];
            end
        end
    endgenerate
endmodule

`default_nettype wire
