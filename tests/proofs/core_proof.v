// `differs` says that the core and the plain form disagree. The inputs are free, and are made into every
// sequence of beats that the core's contract allows. The core's registers start with any values.
// With the macro RELAYS the core has RELAY_ENABLE, and so many clocks come on top of LATENCY.
`default_nettype none

module proof #(
    parameter integer LANES = 1,
    parameter integer RULES = 1,
    parameter integer LATENCY = 1
) (
    input  wire               clk,
    input  wire               enable,
    input  wire               any_first,
    input  wire [LANES-1:0]   any_keep,
    input  wire [8*LANES-1:0] data,
    output wire               differs
);
    // The low lanes, up to the first that `any_keep` drops.
    wire [LANES-1:0] keep = any_keep & ~(any_keep + 1'b1);
    // Only a full beat can be followed by more of its record.
    reg full_q = 1'b0;
    wire first = any_first | (keep[0] & !full_q);
    // Outputs are defined for the beats from the first `first` on.
    reg [LATENCY-1:0] defined_q = {LATENCY{1'b0}};

    always @(posedge clk) begin
        if (enable) begin
            full_q <= &keep;
            defined_q <= {defined_q, defined_q[0] | first};
        end
    end

    wire [RULES*LANES-1:0] core_match;
    wire [RULES*LANES-1:0] plain_match;
    weft_matcher_core `ifdef RELAYS #(.RELAY_ENABLE(1)) `endif core (
        .clk(clk), .enable(enable), .first(first), .keep(keep), .data(data), .match(core_match));
    plain_form plain (.clk(clk), .enable(enable), .first(first), .keep(keep), .data(data), .match(plain_match));

    wire is_defined;
    wire [RULES*LANES-1:0] expected;
`ifdef RELAYS
    reg [`RELAYS*(RULES*LANES+1)-1:0] line_q = 0;
    wire [`RELAYS*(RULES*LANES+1)-1:0] line_d;
    assign {is_defined, expected, line_d} = {line_q, defined_q[LATENCY-1], plain_match};
    always @(posedge clk) line_q <= line_d;
`else
    assign {is_defined, expected} = {defined_q[LATENCY-1], plain_match};
`endif
    assign differs = is_defined && core_match != expected;
endmodule

`default_nettype wire
