`default_nettype none

// Takes a word of any width on every clock, and offers each part that holds a match, in order, at two clocks
// a part. Words and tags are as weft_part_stage describes them.
//
// Every word goes straight into a ring of RAM, while pipelined ORs find its occupied parts. A word that has any
// gets a ticket, and only tickets are served, so a word without a match costs the reader no time.
module weft_ring #(
    parameter ENTRIES = 7,
    parameter PART_ENTRIES = 2,
    parameter SCORE_BITS = 1,
    parameter INDEX_BITS = 2,    // just enough to number the parts
    parameter TAG_BITS = 3,
    parameter ADDRESS_BITS = 5,  // 4 or more; the ring must outlast OR_STAGES + SLACK + 12 clocks
    parameter OR_FAN = 4,
    parameter OR_STAGES = 1,     // OR_FAN^OR_STAGES is PART_ENTRIES or more
    parameter SLACK = 0          // `room` allows a push this many clocks later
) (
    input  wire                                   clk,
    input  wire                                   rst,
    output reg                                    room,
    input  wire                                   push,
    input  wire [TAG_BITS-1:0]                    in_tag,
    input  wire [ENTRIES*(1+SCORE_BITS)-1:0]      in_word,
    output wire                                   out_valid,
    input  wire                                   out_ready,
    output wire [TAG_BITS+INDEX_BITS-1:0]         out_tag,
    output wire [PART_ENTRIES*(1+SCORE_BITS)-1:0] out_word
);
    localparam PARTS = (ENTRIES + PART_ENTRIES - 1) / PART_ENTRIES;
    localparam WORD_BITS = ENTRIES * (1 + SCORE_BITS);
    localparam [ADDRESS_BITS-1:0] ZERO = 0;
    localparam [ADDRESS_BITS-1:0] ONE = 1;

    // Finding the occupied parts.
    reg  [ADDRESS_BITS-1:0] write_q, surveyed_slot_q;
    reg  [OR_STAGES:0] in_flight_q;
    wire [PARTS-1:0] occupied;
    reg  [PARTS-1:0] occupied_q;
    reg issue_q;

    genvar part;
    generate
        for (part = 0; part < PARTS; part = part + 1) begin : parts
            localparam FIRST = part * PART_ENTRIES;
            localparam COUNT = part == PARTS - 1 ? ENTRIES - FIRST : PART_ENTRIES;
            weft_any #(.WIDTH(COUNT), .FAN(OR_FAN), .STAGES(OR_STAGES)) survey (
                .clk(clk), .word(in_word[FIRST+:COUNT]), .any(occupied[part]));
        end
    endgenerate

    always @(posedge clk) begin
        in_flight_q <= {in_flight_q[OR_STAGES-1:0], push};
        occupied_q <= occupied;
        issue_q <= in_flight_q[OR_STAGES-1] && |occupied;
        if (push) write_q <= write_q + ONE;
        if (in_flight_q[OR_STAGES]) surveyed_slot_q <= surveyed_slot_q + ONE;
        if (rst) begin
            in_flight_q <= {OR_STAGES + 1{1'b0}};
            write_q <= ZERO;
            surveyed_slot_q <= ZERO;
        end
    end

    // Tickets. There are never more of them than words in the ring, so their queue cannot fill.
    wire unused_room, ticket_available, picker_ready, picked_valid, picked_ready;
    wire [PARTS-1:0] ticket_parts;
    wire [ADDRESS_BITS-1:0] ticket_slot, picked_slot;
    wire [INDEX_BITS-1:0] picked_index;
    reg no_ticket_q;

    weft_queue #(.WIDTH(ADDRESS_BITS + PARTS), .ADDRESS_BITS(ADDRESS_BITS)) tickets (
        .clk(clk), .rst(rst),
        .room(unused_room), .push(issue_q), .in_data({surveyed_slot_q, occupied_q}), .commit(1'b1),
        .available(ticket_available), .read(no_ticket_q), .out_data({ticket_slot, ticket_parts}));

    always @(posedge clk) no_ticket_q <= rst || (no_ticket_q ? !ticket_available : picker_ready);

    weft_picker #(.FLAGS(PARTS), .WIDTH(ADDRESS_BITS)) picker (
        .clk(clk), .rst(rst),
        .in_valid(!no_ticket_q), .in_ready(picker_ready), .in_flags(ticket_parts), .in_data(ticket_slot),
        .out_valid(picked_valid), .out_ready(picked_ready), .out_index(picked_index), .out_data(picked_slot));

    // Reading: the RAM's output register and `fetch` together are one stage of the stream.
    wire fetched_valid, fetched_ready;
    wire [INDEX_BITS-1:0] index;
    wire [TAG_BITS-1:0] tag;
    wire [WORD_BITS-1:0] word;

    weft_ram #(.WIDTH(TAG_BITS + WORD_BITS), .ADDRESS_BITS(ADDRESS_BITS)) ram (
        .clk(clk), .write_address(write_q), .write_data({in_tag, in_word}),
        .read(picked_ready), .read_address(picked_slot), .read_data({tag, word}));

    weft_stage #(.WIDTH(INDEX_BITS)) fetch (
        .clk(clk), .rst(rst),
        .in_valid(picked_valid), .in_ready(picked_ready), .in_data(picked_index),
        .out_valid(fetched_valid), .out_ready(fetched_ready), .out_data(index));

    weft_part_stage #(
        .ENTRIES(ENTRIES), .PART_ENTRIES(PART_ENTRIES), .SCORE_BITS(SCORE_BITS), .INDEX_BITS(INDEX_BITS),
        .TAG_BITS(TAG_BITS)
    ) stage (
        .clk(clk), .rst(rst),
        .in_valid(fetched_valid), .in_ready(fetched_ready), .in_tag(tag), .in_index(index), .in_word(word),
        .out_valid(out_valid), .out_ready(out_ready), .out_tag(out_tag), .out_word(out_word));

    // `room` falls before the writer comes round to the oldest word that still has a ticket. It is two clocks
    // late, and the slot at write_q is overwritten even without a push.
    localparam integer MARGIN = SLACK + 3;
    reg [ADDRESS_BITS-1:0] oldest_q, age_q;
    reg [1:0] waiting_q;
    wire [(1<<ADDRESS_BITS)-1:0] too_old = ~({1 << ADDRESS_BITS{1'b1}} >> MARGIN);

    always @(posedge clk) begin
        oldest_q <= picked_valid ? picked_slot : ticket_slot;
        age_q <= write_q - oldest_q;
        waiting_q <= {waiting_q[0], picked_valid || !no_ticket_q};
        room <= !(waiting_q[1] && too_old[age_q]);
    end
endmodule

`default_nettype wire
