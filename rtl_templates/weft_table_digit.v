`default_nettype none

// The digit that a one-hot `phase` picks.
module weft_table_digit #(
    parameter DIGITS = 2,
    parameter DIGIT_BITS = 4
) (
    input  wire [DIGITS-1:0]            phase,
    input  wire [DIGITS*DIGIT_BITS-1:0] digits,
    output reg  [DIGIT_BITS-1:0]        digit
);
    integer index;

    always @* begin
        digit = {DIGIT_BITS{1'b0}};
        for (index = 0; index < DIGITS; index = index + 1)
            digit = digit | (digits[index*DIGIT_BITS+:DIGIT_BITS] & {DIGIT_BITS{phase[index]}});
    end
endmodule

`default_nettype wire
