`default_nettype none

// As much of a table as one block RAM holds, so that the number of blocks does not depend on synthesis.
module weft_table_block #(
    parameter WIDTH = 8,
    parameter ADDRESS_BITS = 4,  // 11 at most
    parameter WRITABLE = 1,      // then WIDTH is 32 at most
    parameter [19:0] NUMBER = 0,
    parameter [(WIDTH<<ADDRESS_BITS)-1:0] CONTENTS = 0
) (
    input  wire                    clk,
    input  wire [63:0]             load,  // {write, block number, word address, data}, of 1, 20, 11 and 32 bits
    input  wire                    read,
    input  wire [ADDRESS_BITS-1:0] address,
    output reg  [WIDTH-1:0]        data
);
    (* ram_style = "block", no_rw_check *) reg [WIDTH-1:0] words[0:(1<<ADDRESS_BITS)-1];
    wire unused_load = |load;
    integer word;

    initial for (word = 0; word < 1 << ADDRESS_BITS; word = word + 1) words[word] = CONTENTS[word*WIDTH+:WIDTH];

    always @(posedge clk) if (read) data <= words[address];

    generate
        if (WRITABLE) begin : writable
            always @(posedge clk)
                if (load[63:43] == {1'b1, NUMBER}) words[load[32+:ADDRESS_BITS]] <= load[WIDTH-1:0];
        end
    endgenerate
endmodule

`default_nettype wire
