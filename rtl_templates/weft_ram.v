`default_nettype none

// A memory with one write port and one registered read port: distributed or block RAM, as synthesis chooses.
// Its users never rely on a word that is read on the clock that writes it.
module weft_ram #(
    parameter WIDTH = 8,
    parameter ADDRESS_BITS = 5,
    // verilator lint_off UNUSED
    parameter STYLE = "auto"  // for Yosys, which leaves out the output register of a block RAM: or "distributed"
    // verilator lint_on UNUSED
) (
    input  wire                    clk,
    input  wire [ADDRESS_BITS-1:0] write_address,  // written on every clock, which saves an enable net
    input  wire [WIDTH-1:0]        write_data,
    input  wire                    read,
    input  wire [ADDRESS_BITS-1:0] read_address,
    output reg  [WIDTH-1:0]        read_data
);
    // Banks, because Yosys takes quadratic time over one very wide memory. This width is a multiple of every
    // RAM primitive's, and keeps the largest designs within the 1,024 rounds that simulators will unroll.
    localparam BANK_BITS = 1152 * (1 + WIDTH / (1152 * 1000));

    genvar low;
    generate
        for (low = 0; low < WIDTH; low = low + BANK_BITS) begin : banks
            localparam BITS = WIDTH - low < BANK_BITS ? WIDTH - low : BANK_BITS;
`ifdef YOSYS
            (* no_rw_check, ram_style = STYLE *)
`else
            // The same for Quartus and Lattice's tools. Yosys would take these for the name of a kind of RAM.
            (* ramstyle = "no_rw_check", syn_ramstyle = "no_rw_check" *)
`endif
            reg [BITS-1:0] words[0:(1<<ADDRESS_BITS)-1];

            always @(posedge clk) begin
                words[write_address] <= write_data[low+:BITS];
                if (read) read_data[low+:BITS] <= words[read_address];
            end
        end
    endgenerate
endmodule

`default_nettype wire
