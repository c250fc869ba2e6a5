`default_nettype none

// Tells whether a literal is found for the first time in its record, three clocks after `found`.
//
// Each literal has the stamp of the last record that it was found in. Only records with a match use up a stamp. When
// none is left, and after a reset, the memory is wiped, which takes ENTRIES clocks.
module weft_hash_once #(
    parameter ENTRIES = 5,
    parameter ENTRY_BITS = 3,  // 2^ENTRY_BITS is more than ENTRIES
    parameter STAMP_BITS = 2
) (
    input  wire                  clk,
    input  wire                  rst,
    output reg                   ready,  // falls on the clock after `ends`, if at all; nothing may be found while it is low
    input  wire                  found,  // not twice for one literal within three clocks
    input  wire [ENTRY_BITS-1:0] entry,
    input  wire                  ends,   // a record, three clocks after its last `found` or later
    output reg                   is_new
);
    localparam integer LAST = ENTRIES - 1;
    localparam [ENTRY_BITS-1:0] ONE = 1;
    localparam [STAMP_BITS-1:0] FIRST_STAMP = 1;

    reg [ENTRY_BITS-1:0] wiped_q, address_q;
    reg [STAMP_BITS-1:0] stamp_q, written_q, stored_q;
    wire [STAMP_BITS-1:0] stored;
    reg is_used_q;

    weft_ram #(.WIDTH(STAMP_BITS), .ADDRESS_BITS(ENTRY_BITS)) stamps (
        .clk(clk), .write_address(address_q), .write_data(written_q),
        .read(1'b1), .read_address(entry), .read_data(stored));

    always @(posedge clk) begin
        address_q <= !ready ? wiped_q : found ? entry : {ENTRY_BITS{1'b1}};
        written_q <= stamp_q & {STAMP_BITS{ready}};
        stored_q <= stored;
        is_new <= stored_q != stamp_q;

        is_used_q <= found || (is_used_q && !ends);
        wiped_q <= ready ? LAST[ENTRY_BITS-1:0] : wiped_q - ONE;
        if (!ready) begin
            stamp_q <= FIRST_STAMP;
            ready <= wiped_q == {ENTRY_BITS{1'b0}};
        end else if (ends && is_used_q) begin
            stamp_q <= stamp_q + FIRST_STAMP;
            ready <= !(&stamp_q);
        end
        if (rst) {ready, is_used_q, wiped_q} <= {2'b00, LAST[ENTRY_BITS-1:0]};
    end
endmodule

`default_nettype wire
