// weft_ring never writes over a word that it has yet to read, however long its output stalls.
//
// A word's age is the number of pushes since its own, modulo the ring's 16 slots, so at age 0 it is overwritten.
// The claim has two halves. ORDER: the words that wait, from the banks back through the picker and the tickets to
// the survey, have ever lower ages but for the parts of one word, and none has age 0.
// WRITER: there is no push while the oldest has age 15.
//
// The proof is by induction. Without STEPS, both halves are checked from a reset. With it, the ring starts in
// any state and is never reset, and CLAIM must hold on clock STEPS if both have held on all before it. With QUEUE,
// nothing is assumed of the tickets' reader, so what is shown of their order holds for every kind of ring.
module proof (input clk, input offer, input [1:0] occupied, input out_ready, output [15:0] broken);
    localparam SLACK = 2;
    wire rst, room, order, reader_order, writer;
    reg [1:0] rooms_q;
    wire [2:0] rooms = {rooms_q, room};
    wire push = !rst && offer && rooms[SLACK];
    always @(posedge clk) rooms_q <= rooms;

    wire [3:0] slot;
    weft_ring #(2, 4, 1, SLACK, `COPIED, `BRISK, `WAITS) ring (
        .clk(clk), .rst(rst), .room(room), .push(push), .occupied(occupied), .slot(slot), .out_ready(out_ready));

    // Yosys joins these to the ring's own signals. The script connects `tickets` to the words of their RAM.
    (* hierconn *) wire \ring.picked_valid , \ring.no_ticket_q , \ring.issue_q , \ring.tickets.available ;
    (* hierconn *) wire [1:0] \ring.in_flight_q ;
    (* hierconn *) wire [3:0] \ring.write_q , \ring.surveyed_slot_q , \ring.picked_slot , \ring.ticket_slot ;
    (* hierconn *) wire [3:0] \ring.tickets.write_q , \ring.tickets.committed_q ;
    (* hierconn *) wire [3:0] \ring.tickets.read_q , \ring.tickets.after_read_q ;
    (* hierconn *) wire [3:0] \ring.copied_slot_q ;
    (* hierconn *) wire [`COPIED+2:0] \ring.full ;
    wire [16*6-1:0] tickets;

    wire [3:0] write = \ring.write_q , first = \ring.tickets.read_q , after_first = first + 1;
    wire [3:0] queued = \ring.tickets.write_q - first, committed = \ring.tickets.committed_q - first;
    wire [3:0] in_survey = \ring.in_flight_q [0] + \ring.in_flight_q [1];
    wire [3:0] survey_age = write - \ring.surveyed_slot_q ;
    wire [3:0] ticket_age = write - \ring.ticket_slot , picked_age = write - \ring.picked_slot ;
    wire pointers_agree = survey_age == in_survey && (\ring.in_flight_q [1] || !\ring.issue_q ) &&
                          \ring.tickets.after_read_q == after_first && committed <= queued &&
                          (committed != 0 || !\ring.tickets.available );

    wire [16*4-1:0] ages;
    wire [15:0] queued_in_order;
    genvar i;
    for (i = 0; i < 16; i = i + 1) begin : slots
        wire [3:0] to_end = \ring.tickets.write_q - i, own = write - tickets[6*i+2+:4];
        wire is_queued = to_end != 0 && to_end <= queued;
        assign ages[4*i+:4] = own;
        assign queued_in_order[i] = !is_queued || own > (to_end == 1 ? in_survey : ages[4*((i+1)%16)+:4]);
    end

    wire [3:0] after_ticket = queued != 0 ? ages[{first, 2'b00}+:4] : in_survey;
    wire [3:0] after_picked = \ring.no_ticket_q ? after_ticket : ticket_age;
    wire [3:0] after_slot = \ring.picked_valid ? picked_age : after_picked;
    wire [3:0] slot_age = write - slot, copied_age = write - \ring.copied_slot_q ;
    wire [3:0] after_copied = \ring.full [0] ? slot_age : after_slot;
    wire is_copied = `COPIED && \ring.full [1];
    wire [3:0] oldest = is_copied ? copied_age : after_copied;
    wire queue_order = pointers_agree && &queued_in_order;
    assign order = queue_order && reader_order;
    assign reader_order = (\ring.no_ticket_q || ticket_age > after_ticket) &&
                   (!\ring.picked_valid || picked_age > after_picked) &&
                   (!\ring.full [0] || (slot_age >= after_slot && slot_age > after_picked)) &&
                   (!is_copied || (copied_age >= after_copied && copied_age > after_picked));
    assign writer = !(push && oldest == 15);

`ifdef STEPS
    reg [4:0] clocks = 0;
    reg held = 1;
`ifdef QUEUE
    wire premise = queue_order && !(push && after_ticket == 15);
`else
    wire premise = order && writer;
`endif
    always @(posedge clk) {clocks, held} <= {clocks + 5'd1, held && premise};
    assign rst = 1'b0;
    // An output for each place of the writer, since the solver finds the cases far easier one by one.
    assign broken = {15'd0, clocks == `STEPS && held && !`CLAIM} << write;
`else
    wire unused;
    stream_rules rules (clk, rst, 1'b0, 1'b0, 1'b0, 1'b0, unused);
    assign broken = !rst && !(order && writer);
`endif
endmodule
