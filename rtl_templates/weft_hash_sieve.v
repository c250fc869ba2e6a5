`default_nettype none

// Passes on the records in which the filters find a key, at fewer lanes, and drops the others.
//
// A record waits in a buffer of 2^ADDRESS_BITS beats until its first hit, or its end. One that fills three quarters
// of it is passed on unjudged, and so is one with a gap. Each record gives one verdict, as soon as that is known.
module weft_hash_sieve #(
    parameter LANES = 4,
    parameter OUT_LANES = 2,      // fewer, and a divisor
    parameter EARLIER = 3,        // bytes before the beat in `window`
    parameter FILTER_CLOCKS = 4,  // from `window` to `hits`
    parameter ADDRESS_BITS = 5,
    parameter MOST_BEATS = 25     // above which `room` falls; more than those three quarters
) (
    input  wire                         clk,
    input  wire                         rst,
    output reg                          room,
    input  wire                         in_push,  // these five as weft_intake gives them
    input  wire [8*LANES-1:0]           in_data,
    input  wire [LANES-1:0]             in_drop,
    input  wire                         in_last,
    input  wire                         in_gap,
    output reg  [8*(LANES+EARLIER)-1:0] window,
    input  wire [LANES-1:0]             hits,
    output reg                          has_verdict,
    output reg                          is_passed,
    output reg                          out_valid,
    input  wire                         out_ready,
    output wire [8*OUT_LANES-1:0]       out_data,
    output wire [OUT_LANES-1:0]         out_keep,
    output wire                         out_last
);
    localparam [ADDRESS_BITS-1:0] ZERO = 0;
    localparam [ADDRESS_BITS-1:0] ONE = 1;
    localparam integer LIMIT = MOST_BEATS;

    // Bit i is for the beat that was in `window` i clocks ago. A beat is stored when its hits are known.
    reg [FILTER_CLOCKS+2:0] valid_q;
    reg [8*LANES-1:0] kept;
    wire [8*LANES-1:0] data;
    wire [LANES-1:0] keep, late_keep;
    wire gap, last, late_last;
    reg [LANES-1:0] kept_hits_q;
    reg gap_q, is_hit_q;
    integer lane;

    always @* for (lane = 0; lane < LANES; lane = lane + 1) kept[8*lane+:8] = in_drop[lane] ? 8'd0 : in_data[8*lane+:8];

    weft_delay_line #(.WIDTH(LANES + 2), .DEPTH(FILTER_CLOCKS + 1)) beside_filters (
        .clk(clk), .enable(1'b1), .in_data({in_gap, in_last, ~in_drop}), .out_data({gap, last, keep}));
    weft_delay_line #(.WIDTH(LANES + 1), .DEPTH(2)) beside_hits (
        .clk(clk), .enable(1'b1), .in_data({last, keep}), .out_data({late_last, late_keep}));
    weft_delay_line #(.WIDTH(8 * LANES), .DEPTH(FILTER_CLOCKS + 2)) data_delay (
        .clk(clk), .enable(1'b1), .in_data(window[8*EARLIER+:8*LANES]), .out_data(data));

    reg [ADDRESS_BITS-1:0] write_q, committed_q, read_q, waiting_q, used_q;
    reg was_wanted_q;
    wire is_due = valid_q[FILTER_CLOCKS+2];
    wire is_wanted = was_wanted_q || is_hit_q || &waiting_q[ADDRESS_BITS-1-:2];

    always @(posedge clk) begin
        valid_q <= {valid_q[FILTER_CLOCKS+1:0], in_push};
        if (in_push) window <= {kept, window[8*LANES+:8*EARLIER]};
        {gap_q, kept_hits_q} <= {gap, hits & keep};
        is_hit_q <= gap_q || |kept_hits_q;

        has_verdict <= is_due && !was_wanted_q && (is_wanted || late_last);
        is_passed <= is_wanted;
        if (is_due) begin
            was_wanted_q <= is_wanted && !late_last;
            waiting_q <= is_wanted || late_last ? ZERO : waiting_q + ONE;
            write_q <= late_last && !is_wanted ? committed_q : write_q + ONE;
            if (is_wanted) committed_q <= write_q + ONE;
        end
        used_q <= write_q - read_q;
        room <= used_q <= LIMIT[ADDRESS_BITS-1:0];

        if (rst) begin
            valid_q <= {FILTER_CLOCKS + 3{1'b0}};
            window <= {8 * (LANES + EARLIER){1'b0}};
            {was_wanted_q, write_q, committed_q, waiting_q} <= {1'b0, ZERO, ZERO, ZERO};
        end
    end

    // The beat that is leaving moves down by OUT_LANES at each step, until no byte is left above those.
    wire stored_last;
    wire [LANES-1:0] stored_keep;
    wire [8*LANES-1:0] stored_data;
    reg is_shown_q, last_q, is_final_q, is_measured_q;
    reg [LANES-1:0] keep_q;
    reg [8*LANES-1:0] data_q;
    wire has_more = read_q != committed_q;
    wire is_taken = out_valid && out_ready;
    wire loads = is_measured_q && (!out_valid || (out_ready && is_final_q));
    wire reads = !is_shown_q;
    reg [LANES-1:0] next_keep_q;

    weft_ram #(.WIDTH(9 * LANES + 1), .ADDRESS_BITS(ADDRESS_BITS)) buffer (
        .clk(clk), .write_address(write_q), .write_data({late_last, late_keep, data}),
        .read(reads), .read_address(read_q), .read_data({stored_last, stored_keep, stored_data}));

    assign {out_last, out_keep, out_data} = {last_q && is_final_q, keep_q[OUT_LANES-1:0], data_q[8*OUT_LANES-1:0]};

    always @(posedge clk) begin
        if (reads && has_more) read_q <= read_q + ONE;
        is_shown_q <= reads ? has_more : !loads;
        // Nothing is worked out from a block RAM's word in the clock that reads it.
        next_keep_q <= stored_keep;
        is_measured_q <= is_shown_q && !loads;
        if (loads) begin
            {last_q, keep_q, data_q} <= {stored_last, next_keep_q, stored_data};
            is_final_q <= !(|(next_keep_q >> OUT_LANES));
        end else if (is_taken) begin
            keep_q <= keep_q >> OUT_LANES;
            data_q <= data_q >> (8 * OUT_LANES);
            is_final_q <= !(|(keep_q >> (2 * OUT_LANES)));
        end
        out_valid <= loads || (out_valid && !(out_ready && is_final_q));
        if (rst) {read_q, is_shown_q, is_measured_q, out_valid} <= {ZERO, 3'b000};
    end
endmodule

`default_nettype wire
