`default_nettype none

// Takes each hit of a beat in turn, the lowest lane first: hashes its key again, looks up that bucket in the directory,
// and has all of the bucket's words read. After a record's last beat it says that the record is done.
//
// A word of the directory is {how many words, the number of the first literal, the address of the first word}.
module weft_hash_checker #(
    parameter LANES = 2,
    parameter LANE_BITS = 1,
    parameter KEYS = 2,
    parameter BUCKET_BITS = 4,  // 31 at most
    parameter [9*KEYS-1:0] KEY_BYTES = 0,
    parameter [BUCKET_BITS*KEYS-1:0] FIRST_BUCKETS = 0,
    parameter [BUCKET_BITS*KEYS-1:0] BUCKET_MASKS = 0,
    parameter [32*32-1:0] MIX = 0,  // for each bit of a chunk's hash, the bits of which it is the XOR
    parameter TEXT_BITS = 4,
    parameter ENTRY_BITS = 4,
    parameter COUNT_BITS = 4,
    parameter DIRECTORY_CLOCKS = 4,
    parameter DRAIN_CLOCKS = 17     // from `reads` to the last that follows from it; 63 at most
) (
    input  wire                   clk,
    input  wire                   rst,
    input  wire                   in_valid,
    output wire                   in_ready,
    input  wire                   in_last,
    input  wire                   in_has_hits,
    input  wire [LANES*KEYS-1:0]  in_hits,
    input  wire [63:0]            in_end,
    output reg  [LANE_BITS-1:0]   lane,       // these three are of the hit in hand
    output reg  [63:0]            match_end,
    output reg  [8:0]             reach,
    output wire                   asks,       // as weft_hash_reader has them
    output reg                    restarts,
    input  wire [31:0]            chunk,
    output reg  [BUCKET_BITS-1:0] bucket,
    input  wire [COUNT_BITS+ENTRY_BITS+TEXT_BITS-1:0] listing,
    input  wire                   may_read,
    output wire                   reads,
    output reg  [TEXT_BITS-1:0]   address,
    input  wire                   passed,     // a literal, whose number is `entry`
    output reg  [ENTRY_BITS-1:0]  entry,
    input  wire                   may_end,
    output wire                   ends
);
    localparam [3:0] IDLE = 0, LANE = 1, SELECT = 2, PLACE = 3, KEY = 4, FIT = 5, HASH = 6, LOOK = 7, TEXT = 8,
                     DRAIN = 9, FINISH = 10;
    localparam integer LOOK_WAIT = DIRECTORY_CLOCKS + 7;
    localparam integer DRAIN_WAIT = DRAIN_CLOCKS;
    localparam [LANES-1:0] LANE_0 = 1;
    localparam [KEYS-1:0] KEY_0 = 1;
    localparam [COUNT_BITS-1:0] ONE_WORD = 1;
    localparam [TEXT_BITS-1:0] NEXT_WORD = 1;
    localparam [ENTRY_BITS-1:0] NEXT_ENTRY = 1;

    reg [3:0] state_q;
    reg [5:0] wait_q;
    reg [LANES-1:0] lanes_q, lowest_q, hit_lanes;
    reg [KEYS-1:0] keys_q, lane_keys;
    reg [LANE_BITS-1:0] lowest_lane;
    reg [8:0] left_q, key_bytes;
    reg [BUCKET_BITS-1:0] first_q, mask_q, first, mask;
    reg [COUNT_BITS-1:0] count_q;
    reg has_words_q, has_lanes_q;
    integer each;

    always @* begin
        {lane_keys, lowest_lane} = {KEYS + LANE_BITS{1'b0}};
        for (each = 0; each < LANES; each = each + 1) begin
            hit_lanes[each] = |in_hits[each*KEYS+:KEYS];
            lane_keys = lane_keys | (in_hits[each*KEYS+:KEYS] & {KEYS{lowest_q[each]}});
            lowest_lane = lowest_lane | (each[LANE_BITS-1:0] & {LANE_BITS{lowest_q[each]}});
        end
        {key_bytes, first, mask} = {9 + 2 * BUCKET_BITS{1'b0}};
        for (each = KEYS - 1; each >= 0; each = each - 1) begin
            if (keys_q[each]) begin
                key_bytes = KEY_BYTES[9*each+:9];
                first = FIRST_BUCKETS[BUCKET_BITS*each+:BUCKET_BITS];
                mask = BUCKET_MASKS[BUCKET_BITS*each+:BUCKET_BITS];
            end
        end
    end

    assign in_ready = may_end && (state_q == FINISH || (state_q == IDLE && in_valid && !in_has_hits));
    assign ends = in_ready && in_last;
    assign asks = state_q == HASH;
    assign reads = has_words_q && may_read;

    always @(posedge clk) begin
        wait_q <= wait_q - 6'd1;
        has_lanes_q <= |lanes_q;
        reach <= |match_end[63:9] ? 9'd511 : match_end[8:0];
        restarts <= !asks;
        if (passed) entry <= entry + NEXT_ENTRY;
        if (reads) begin
            address <= address + NEXT_WORD;
            count_q <= count_q - ONE_WORD;
            has_words_q <= count_q != ONE_WORD;
        end

        case (state_q)
            IDLE: begin
                lanes_q <= hit_lanes;
                if (in_valid && in_has_hits) state_q <= LANE;
            end
            LANE: begin
                lowest_q <= lanes_q & ~(lanes_q - LANE_0);
                state_q <= SELECT;
            end
            SELECT: begin
                {lanes_q, lane, keys_q} <= {lanes_q & ~lowest_q, lowest_lane, lane_keys};
                state_q <= PLACE;
            end
            PLACE: begin
                match_end <= in_end + {{64 - LANE_BITS{1'b0}}, lane};
                state_q <= KEY;
            end
            KEY: begin
                {keys_q, left_q, first_q, mask_q} <= {keys_q & (keys_q - KEY_0), key_bytes, first, mask};
                state_q <= |keys_q ? FIT : has_lanes_q ? LANE : FINISH;
            end
            // The filters also see the bytes before the record.
            FIT: state_q <= left_q <= reach ? HASH : KEY;
            HASH: begin
                left_q <= left_q - 9'd4;
                wait_q <= LOOK_WAIT[5:0];
                if (left_q <= 9'd4) state_q <= LOOK;
            end
            LOOK: begin
                {count_q, entry, address} <= listing;
                if (wait_q == 6'd0) begin
                    has_words_q <= |listing[ENTRY_BITS+TEXT_BITS+:COUNT_BITS];
                    state_q <= TEXT;
                end
            end
            TEXT: begin
                wait_q <= DRAIN_WAIT[5:0];
                if (!has_words_q) state_q <= DRAIN;
            end
            DRAIN: if (wait_q == 6'd0) state_q <= KEY;
            default: if (may_end) state_q <= IDLE;
        endcase
        if (rst) {state_q, has_words_q} <= {IDLE, 1'b0};
    end

    // The key's hash. A chunk is masked five clocks after it is asked for, mixed after six, and added after seven.
    wire [3:0] wanted = !asks ? 4'h0 : |left_q[8:2] ? 4'hf : ~(4'hf >> left_q[1:0]);
    wire [3:0] is_key;
    reg [1:0] adds_q;
    reg [31:0] masked_q, mixed_q, sum_q;
    integer at;

    weft_delay_line #(.WIDTH(4), .DEPTH(4)) beside_reader (
        .clk(clk), .enable(1'b1), .in_data(wanted), .out_data(is_key));

    always @(posedge clk) begin
        adds_q <= {adds_q[0], is_key[3]};
        for (at = 0; at < 32; at = at + 1) begin
            masked_q[at] <= chunk[at] && is_key[at/8];
            mixed_q[at] <= ^(masked_q & MIX[32*at+:32]);
        end
        if (state_q == FIT) sum_q <= 32'd0;
        else if (adds_q[1]) sum_q <= {sum_q[24:0], sum_q[31:25]} ^ mixed_q;
        bucket <= first_q + (sum_q[BUCKET_BITS-1:0] & mask_q);
    end
endmodule

`default_nettype wire
