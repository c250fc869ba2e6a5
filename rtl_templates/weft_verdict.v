`default_nettype none

// Sums up each record's events, which may come on every clock, IDS + 1 clocks after its last.
//
// The events go down a line of IDS cells. Each keeps the first id that reaches it, and lets only others pass.
// A cell that is still empty at the end keeps the end's own id, which is all ones.
module weft_verdict #(
    parameter IDS = 2  // 1 or more
) (
    input  wire              clk,
    input  wire              rst,
    input  wire              taken,
    input  wire              in_last,
    input  wire [31:0]       in_rule,
    input  wire [1:0]        in_flags,  // of the record's end
    output wire              push,
    output wire              is_passed, // it has a match or a flag
    output wire              is_hit,
    output wire [1:0]        flags,
    output reg               has_more,  // further rules match
    output wire [32*IDS-1:0] ids
);
    // Index k is the input of cell k.
    reg [IDS:0] match_q, end_q, is_known_q;
    reg [32*IDS+31:0] id_q;
    reg [32*IDS-1:0] kept_q;
    reg [IDS-1:0] full_q;
    reg [1:0] flags_q;
    wire [IDS:0] is_new = match_q & ~is_known_q;
    wire unused_id = |id_q[32*IDS+:32];
    integer place;
    assign push = end_q[IDS];

    always @(posedge clk) begin
        match_q <= {is_new[IDS-1:0] & full_q, taken && !in_last};
        end_q <= {end_q[IDS-1:0], taken && in_last};
        id_q <= {id_q[32*IDS-1:0], in_rule};
        flags_q <= in_flags;
        is_known_q[0] <= 1'b0;
        for (place = 0; place < IDS; place = place + 1) begin
            is_known_q[place+1] <= id_q[32*place+:32] == kept_q[32*place+:32];
            if (!full_q[place]) kept_q[32*place+:32] <= id_q[32*place+:32];
        end
        full_q <= (full_q | is_new[IDS-1:0]) & ~end_q[IDS-1:0];
        has_more <= (has_more || is_new[IDS]) && !push;
        if (rst) {match_q, end_q, full_q, has_more} <= {3 * IDS + 3{1'b0}};
    end

    weft_delay_line #(.WIDTH(4), .DEPTH(IDS)) flag_delay (
        .clk(clk), .enable(1'b1), .in_data({flags_q, full_q[0], full_q[0] || |flags_q}),
        .out_data({flags, is_hit, is_passed}));

    assign ids[32*IDS-1-:32] = kept_q[32*IDS-1-:32];
    genvar early;
    generate
        for (early = 0; early < IDS - 1; early = early + 1) begin : early_ids
            weft_delay_line #(.WIDTH(32), .DEPTH(IDS - 1 - early)) id_delay (
                .clk(clk), .enable(1'b1), .in_data(kept_q[32*early+:32]), .out_data(ids[32*early+:32]));
        end
    endgenerate
endmodule

`default_nettype wire
