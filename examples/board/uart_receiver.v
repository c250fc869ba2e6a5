`default_nettype none

// Eight data bits, no parity, one stop bit. A frame whose stop bit is low is dropped.
module uart_receiver #(
    parameter CLOCKS_PER_BIT = 104  // 8 to 65,535
) (
    input  wire       clk,
    input  wire       rst,
    input  wire       line,
    output wire [7:0] data,
    output wire       valid  // for one clock
);
    localparam integer WHOLE_BIT = CLOCKS_PER_BIT - 1;
    localparam integer HALF_BIT = CLOCKS_PER_BIT / 2 - 1;

    reg [ 1:0] line_q;  // brings the line into this clock's domain
    reg [15:0] wait_q;
    reg [ 3:0] bits_q;  // still to sample, start and stop bits included
    reg [ 7:0] data_q;

    wire level = line_q[1];
    wire sample = bits_q != 4'd0 && wait_q == 16'd0;

    always @(posedge clk) begin
        line_q <= {line_q[0], line};
        wait_q <= wait_q - 16'd1;
        if (bits_q == 4'd0) begin
            wait_q <= HALF_BIT[15:0];
            if (!level) bits_q <= 4'd10;
        end else if (sample) begin
            wait_q <= WHOLE_BIT[15:0];
            data_q <= {level, data_q[7:1]};
            // A start bit that is high again by its middle was a glitch.
            bits_q <= bits_q == 4'd10 && level ? 4'd0 : bits_q - 4'd1;
        end
        if (rst) bits_q <= 4'd0;
    end

    assign data  = data_q;
    assign valid = sample && bits_q == 4'd1 && level;
endmodule

`default_nettype wire
