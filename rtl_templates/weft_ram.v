`default_nettype none

// A memory with one write port and one registered read port: distributed or block RAM, as synthesis chooses.
// Its users never rely on a word that is read on the clock that writes it.
module weft_ram #(
    parameter WIDTH = 8,
    parameter ADDRESS_BITS = 5
) (
    input  wire                    clk,
    input  wire [ADDRESS_BITS-1:0] write_address,  // written on every clock, which saves an enable net
    input  wire [WIDTH-1:0]        write_data,
    input  wire                    read,
    input  wire [ADDRESS_BITS-1:0] read_address,
    output reg  [WIDTH-1:0]        read_data
);
    (* no_rw_check *) reg [WIDTH-1:0] words[0:(1<<ADDRESS_BITS)-1];

    always @(posedge clk) begin
        words[write_address] <= write_data;
        if (read) read_data <= words[read_address];
    end
endmodule

`default_nettype wire
