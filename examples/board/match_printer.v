`default_nettype none

// Spells each match as `weft scan` does: record, end, rule and score in decimal, with tabs between them.
// Lines end in CR LF, for terminals. Records and offsets wrap at 2^32.
module match_printer (
    input  wire        clk,
    input  wire        rst,
    input  wire [95:0] s_axis_tdata,
    input  wire        s_axis_tlast,
    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,
    output reg  [ 7:0] letter,
    output reg         letter_valid,
    input  wire        letter_ready
);
    localparam [2:0] LOAD = 3'd0, CONVERT = 3'd1, SIGN = 3'd2, DIGITS = 3'd3, SEPARATOR = 3'd4, NEWLINE = 3'd5;
    localparam [1:0] SCORE_FIELD = 2'd3;

    reg [ 2:0] state_q;
    reg [ 1:0] field_q;
    reg [ 4:0] steps_q;
    reg [31:0] record_q, binary_q;
    reg [39:0] digits_q;
    reg        begun_q;  // a digit of this number has been printed

    wire [127:0] fields = {s_axis_tdata[63:32], s_axis_tdata[31:0], s_axis_tdata[95:64], record_q};
    wire [ 31:0] value = fields[32*field_q+:32];
    wire         negative = field_q == SCORE_FIELD && value[31];
    wire [  3:0] digit = digits_q[39:36];

    // Doubling a decimal number: a digit of 5 or more must carry, which adding 3 first brings about.
    reg  [ 39:0] adjusted;
    integer i;
    always @* begin
        for (i = 0; i < 40; i = i + 4) adjusted[i+:4] = digits_q[i+:4] + (digits_q[i+:4] >= 4'd5 ? 4'd3 : 4'd0);
    end

    always @* begin
        case (state_q)
            SIGN:      {letter_valid, letter} = {negative, "-"};
            DIGITS:    {letter_valid, letter} = {begun_q || digit != 4'd0 || steps_q == 5'd0, 4'h3, digit};
            SEPARATOR: {letter_valid, letter} = {1'b1, field_q == SCORE_FIELD ? 8'h0d : 8'h09};
            NEWLINE:   {letter_valid, letter} = {1'b1, 8'h0a};
            default:   {letter_valid, letter} = 9'd0;
        endcase
    end

    always @(posedge clk) begin
        if (letter_ready) begin
            steps_q <= steps_q - 5'd1;
            case (state_q)
                LOAD: begin
                    {digits_q, binary_q} <= {40'd0, negative ? -value : value};
                    steps_q <= 5'd31;
                    if (s_axis_tvalid && s_axis_tlast) record_q <= record_q + 32'd1;
                    if (s_axis_tvalid && !s_axis_tlast) state_q <= CONVERT;
                end
                CONVERT: begin
                    {digits_q, binary_q} <= {adjusted, binary_q} << 1;
                    if (steps_q == 5'd0) state_q <= SIGN;
                end
                SIGN: {state_q, steps_q, begun_q} <= {DIGITS, 5'd9, 1'b0};
                DIGITS: begin
                    digits_q <= digits_q << 4;
                    begun_q  <= letter_valid;
                    if (steps_q == 5'd0) state_q <= SEPARATOR;
                end
                SEPARATOR: {state_q, field_q} <= {field_q == SCORE_FIELD ? NEWLINE : LOAD, field_q + 2'd1};
                default: state_q <= LOAD;
            endcase
        end
        if (rst) {state_q, field_q, record_q} <= {LOAD, 2'd0, 32'd0};
    end

    // An event stays on the bus until its line is out.
    assign s_axis_tready = letter_ready && (state_q == NEWLINE || (state_q == LOAD && s_axis_tlast));
endmodule

`default_nettype wire
