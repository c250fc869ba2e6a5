`default_nettype none

// Joins the encoder's events and the hash part's. Both end each record; the encoder's end goes on once both have come.
module weft_hash_merge (
    input  wire         clk,
    input  wire         rst,
    input  wire         logic_valid,
    output wire         logic_ready,
    input  wire         logic_last,
    input  wire [127:0] logic_event,
    input  wire         hash_valid,
    output wire         hash_ready,
    input  wire         hash_last,
    input  wire [31:0]  hash_rule,
    input  wire [63:0]  hash_end,
    output wire [31:0]  event_rule,
    output wire [31:0]  event_score,
    output wire [63:0]  event_end,
    output wire         event_last,
    output wire         event_valid,
    input  wire         event_ready
);
    wire ready;
    wire is_hashed = hash_valid && !hash_last;
    wire is_logic = !is_hashed && logic_valid && (!logic_last || hash_valid);
    assign logic_ready = ready && is_logic;
    assign hash_ready = ready && (is_hashed || (logic_valid && logic_last));

    weft_stage #(.WIDTH(129), .BRISK(1)) outlet (
        .clk(clk), .rst(rst), .in_valid(is_hashed || is_logic), .in_ready(ready),
        .in_data(is_hashed ? {1'b0, hash_end, 32'd0, hash_rule} : {logic_last, logic_event}),
        .out_valid(event_valid), .out_ready(event_ready), .out_data({event_last, event_end, event_score, event_rule}));
endmodule

`default_nettype wire
