`default_nettype none

// The control of a ring of RAM that takes a word on every clock, and gives back each part that holds a match,
// in order. The RAM is in weft_banks.
//
// Every word goes straight into the banks, while pipelined ORs find its occupied parts. A word that has any
// gets a ticket, and only tickets are served, so a word without a match costs the reader no time.
//
// A part is read through a pipeline whose stages move with `load`: `slot` and `index`, the banks' copies of them
// if COPIED, the RAM's output, and the chosen part. That takes two clocks a part, or one if BRISK.
module weft_ring #(
    parameter PARTS = 4,
    parameter ADDRESS_BITS = 5,  // 4 or more; the ring must outlast SURVEY + SLACK + COPIED + 12 clocks
    parameter SURVEY = 1,        // the clocks from `push` to `occupied`; 1 or more
    parameter SLACK = 0,         // `room` allows a push this many clocks later
    parameter COPIED = 0,
    parameter BRISK = 0,
    // If 0, the pipeline never stops: `out_ready` allows a part COPIED + 3 clocks later, which is then taken.
    parameter WAITS = 1
) (
    input  wire                     clk,
    input  wire                     rst,
    output reg                      room,
    input  wire                     push,
    output wire [SURVEY:0]          pushed,  // bit k: k clocks ago
    input  wire [PARTS-1:0]         occupied,
    output wire [COPIED+2:1]        load,
    output reg  [ADDRESS_BITS-1:0]  slot,
    output reg  [$clog2(PARTS)-1:0] index,
    output wire                     out_valid,
    input  wire                     out_ready
);
    localparam [ADDRESS_BITS-1:0] ZERO = 0;
    localparam [ADDRESS_BITS-1:0] ONE = 1;

    // Following the survey.
    reg [ADDRESS_BITS-1:0] write_q, surveyed_slot_q;
    reg [SURVEY:0] in_flight_q;
    reg [PARTS-1:0] occupied_q;
    reg issue_q;
    assign pushed = {in_flight_q[SURVEY-1:0], push};

    always @(posedge clk) begin
        in_flight_q <= pushed;
        occupied_q <= occupied;
        issue_q <= pushed[SURVEY] && |occupied;
        write_q <= write_q + (ONE & {ADDRESS_BITS{push}});
        if (in_flight_q[SURVEY]) surveyed_slot_q <= surveyed_slot_q + ONE;
        if (rst) begin
            in_flight_q <= {SURVEY + 1{1'b0}};
            write_q <= ZERO;
            surveyed_slot_q <= ZERO;
        end
    end

    // Tickets. There are never more of them than words in the ring, so their queue cannot fill.
    wire unused_room, ticket_available, picker_ready, picked_valid, picked_ready;
    wire [PARTS-1:0] ticket_parts;
    wire [ADDRESS_BITS-1:0] ticket_slot, picked_slot;
    wire [$clog2(PARTS)-1:0] picked_index;
    reg no_ticket_q;
    wire next_ticket = no_ticket_q || (BRISK != 0 && picker_ready);

    weft_queue #(.WIDTH(ADDRESS_BITS + PARTS), .ADDRESS_BITS(ADDRESS_BITS)) tickets (
        .clk(clk), .rst(rst),
        .room(unused_room), .push(issue_q), .in_data({surveyed_slot_q, occupied_q}), .commit(1'b1),
        .available(ticket_available), .read(next_ticket), .out_data({ticket_slot, ticket_parts}));

    always @(posedge clk) no_ticket_q <= rst || (next_ticket ? !ticket_available : picker_ready);

    weft_picker #(.FLAGS(PARTS), .WIDTH(ADDRESS_BITS), .BRISK(BRISK)) picker (
        .clk(clk), .rst(rst),
        .in_valid(!no_ticket_q), .in_ready(picker_ready), .in_flags(ticket_parts), .in_data(ticket_slot),
        .out_valid(picked_valid), .out_ready(picked_ready), .out_index(picked_index), .out_data(picked_slot));

    // Reading.
    wire load_slot;
    wire [COPIED+2:0] full;
    wire unused_full = |full;
    reg [ADDRESS_BITS-1:0] copied_slot_q;
    assign picked_ready = WAITS != 0 ? load_slot : out_ready;
    assign out_valid = full[COPIED+2];

    weft_conveyor #(.STAGES(COPIED + 3), .BRISK(BRISK != 0 || WAITS == 0 ? 1 : 0)) conveyor (
        .clk(clk), .rst(rst), .in_valid(picked_valid && (WAITS != 0 || out_ready)),
        .load({load, load_slot}), .full(full), .out_ready(WAITS == 0 || out_ready));

    always @(posedge clk) begin
        if (load_slot) {slot, index} <= {picked_slot, picked_index};
        if (load[1]) copied_slot_q <= slot;
    end

    // `room` falls before the writer comes round to the oldest word that is still to be read. It is two clocks
    // late, and the slot at write_q is overwritten even without a push.
    localparam integer MARGIN = SLACK + 3;
    reg [ADDRESS_BITS-1:0] oldest_q, age_q;
    reg [1:0] waiting_q;
    wire is_copied = COPIED != 0 && full[1];
    wire [(1<<ADDRESS_BITS)-1:0] too_old = ~({1 << ADDRESS_BITS{1'b1}} >> MARGIN);

    always @(posedge clk) begin
        oldest_q <= is_copied ? copied_slot_q : full[0] ? slot : picked_valid ? picked_slot : ticket_slot;
        age_q <= write_q - oldest_q;
        waiting_q <= {waiting_q[0], is_copied || full[0] || picked_valid || !no_ticket_q};
        room <= !(waiting_q[1] && too_old[age_q]);
    end
endmodule

`default_nettype wire
