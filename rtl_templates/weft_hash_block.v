`default_nettype none

// One block RAM of constants, with one read port or two. A word comes two clocks after its address.
module weft_hash_block #(
    parameter WIDTH = 8,
    parameter ADDRESS_BITS = 4,  // 11 at most
    parameter PORTS = 2,
    parameter [(WIDTH<<ADDRESS_BITS)-1:0] CONTENTS = 0
) (
    input  wire                          clk,
    input  wire [PORTS*ADDRESS_BITS-1:0] address,
    output reg  [PORTS*WIDTH-1:0]        data
);
    (* ram_style = "block", rom_style = "block", syn_romstyle = "EBR" *)
    reg [WIDTH-1:0] words[0:(1<<ADDRESS_BITS)-1];

    // In runs, for the reasons that weft_table_block gives.
`ifdef VERILATOR
    localparam RUN = 1 << ADDRESS_BITS;
`else
    localparam RUN = ADDRESS_BITS < 7 ? 1 << ADDRESS_BITS : 128;
`endif

    genvar port, run;
    generate
        for (port = 0; port < PORTS; port = port + 1) begin : ports
            reg [WIDTH-1:0] word_q;
            always @(posedge clk) begin
                word_q <= words[address[port*ADDRESS_BITS+:ADDRESS_BITS]];
                data[port*WIDTH+:WIDTH] <= word_q;
            end
        end

        for (run = 0; run < (1 << ADDRESS_BITS) / RUN; run = run + 1) begin : runs
            localparam [RUN*WIDTH-1:0] PART = CONTENTS[run*RUN*WIDTH+:RUN*WIDTH];
            integer word;
            initial for (word = 0; word < RUN; word = word + 1) words[run*RUN+word] = PART[word*WIDTH+:WIDTH];
        end
    endgenerate
endmodule

`default_nettype wire
