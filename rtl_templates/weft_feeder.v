`default_nettype none

// Turns the beats of weft_intake or weft_packer into what a core needs: each record's beats on consecutive enabled clocks.
//
// Within a record, the core is frozen while the next beat is missing. Between records it gets empty beats,
// which push out the last matches. A record is held back until it is whole or LATENCY of its beats are queued,
// so a record that stalls half-way never traps the matches of the one before it.
module weft_feeder #(
    parameter LANES = 2,
    parameter LATENCY = 4,      // of the core; 2 or more
    parameter SLACK = 1,        // `room` allows a push this many clocks later
    parameter ADDRESS_BITS = 5, // the queue needs LATENCY + SLACK + 9 slots to take a beat on every clock
    parameter STYLE = "auto"    // as for weft_ram
) (
    input  wire               clk,
    input  wire               rst,
    output wire               room,
    input  wire               push,
    input  wire [8*LANES-1:0] in_data,
    input  wire [LANES-1:0]   in_drop, // all ones without a push, since the queue's free slot may be read
    input  wire               in_last,
    input  wire               in_gap,
    input  wire               step,    // allows `enable` two clocks later
    output reg                enable,
    output reg                valid,   // the beat belongs to a record
    output reg                first,   // high between records too
    output reg                last,
    output reg                gap,
    output reg  [LANES-1:0]   keep,
    output reg  [8*LANES-1:0] data     // never unknown, even where the input was
);
    localparam COUNT_BITS = $clog2(LATENCY) + 1;
    localparam integer FIRST_COUNT = LATENCY - 2;
    localparam [COUNT_BITS-1:0] ONE = 1;

    reg pushed_q, pushed_last_q;
    reg [COUNT_BITS-1:0] countdown_q;  // negative from a record's beat number LATENCY on
    wire long_enough = countdown_q[COUNT_BITS-1];

    always @(posedge clk) begin
        pushed_q <= push && !rst;
        pushed_last_q <= (push && in_last) || rst;
        if (pushed_last_q) countdown_q <= FIRST_COUNT[COUNT_BITS-1:0];
        else if (pushed_q && !long_enough) countdown_q <= countdown_q - ONE;
    end

    wire available, queued_last, queued_gap;
    wire [LANES-1:0] queued_drop;
    wire [8*LANES-1:0] queued_data;

    weft_queue #(.WIDTH(9 * LANES + 2), .ADDRESS_BITS(ADDRESS_BITS), .SLACK(SLACK), .STYLE(STYLE)) queue (
        .clk(clk), .rst(rst),
        .room(room), .push(push), .in_data({in_gap, in_last, in_drop, in_data}),
        .commit(pushed_last_q || (pushed_q && long_enough)),
        .available(available), .read(step), .out_data({queued_gap, queued_last, queued_drop, queued_data}));

    reg stepped_q, popped_q, between_records_q;
    integer lane;

    always @(posedge clk) begin
        stepped_q <= step;
        popped_q <= step && available;
        if (popped_q) between_records_q <= queued_last;

        enable <= popped_q || (stepped_q && between_records_q);
        valid <= popped_q;
        first <= between_records_q;
        last <= popped_q && queued_last;
        gap <= popped_q && queued_gap;
        keep <= ~queued_drop & {LANES{popped_q}};
        for (lane = 0; lane < LANES; lane = lane + 1)
            data[8*lane+:8] <= queued_drop[lane] ? 8'd0 : queued_data[8*lane+:8];

        if (rst) begin
            popped_q <= 1'b0;
            between_records_q <= 1'b1;
        end
    end
endmodule

`default_nettype wire
