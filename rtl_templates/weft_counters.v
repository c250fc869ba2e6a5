`default_nettype none

// Counters of 64 bits, as registers behind weft_shell_bus. It answers two clocks after a request.
//
//   0x00 FORMAT   0x04 CLEAR, for writing   0x08 + 8k counter k, whose high word is that of the last low word read
//
// Any other access is refused.
module weft_counters #(
    parameter COUNT = 5  // 7 at most
) (
    input  wire             clk,
    input  wire             rst,
    input  wire [COUNT-1:0] ticks,
    input  wire             request,
    input  wire             is_write,
    input  wire [7:2]       address,
    output reg              done,
    output reg              refused,
    output wire [31:0]      answer
);
    localparam [63:0] FORMAT = 64'h57530001;

    reg [64*COUNT-1:0] counts_q;
    reg [63:0] snapshot_q;
    reg requested_q, takes_snapshot_q, clears_q;
    wire [64*COUNT+63:0] words = {counts_q, FORMAT};
    wire allowed = is_write ? address == 6'd1 : address != 6'd1 && address[7:3] <= COUNT[4:0];
    integer counter;
    assign answer = address[2] ? snapshot_q[63:32] : snapshot_q[31:0];

    always @(posedge clk) begin
        for (counter = 0; counter < COUNT; counter = counter + 1)
            counts_q[64*counter+:64] <= clears_q ? 64'd0 : counts_q[64*counter+:64] + {63'd0, ticks[counter]};
        {done, requested_q, refused} <= {requested_q, request, !allowed};
        clears_q <= rst || (request && allowed && is_write);
        takes_snapshot_q <= request && allowed && !address[2];
        if (takes_snapshot_q) snapshot_q <= words[64*address[5:3]+:64];
        if (rst) snapshot_q <= 64'd0;
    end
endmodule

`default_nettype wire
