`default_nettype none

// A register in a stream, whose `in_ready` is a flip-flop. It passes a word every other clock.
// If BRISK, it passes one on every clock, and has a spare register for the word that a stall catches on its way.
module weft_stage #(
    parameter WIDTH = 8,
    parameter BRISK = 0
) (
    input  wire             clk,
    input  wire             rst,
    input  wire             in_valid,
    output reg              in_ready,
    input  wire [WIDTH-1:0] in_data,
    output wire             out_valid,
    input  wire             out_ready,
    output reg  [WIDTH-1:0] out_data
);
    generate
        if (BRISK != 0) begin : brisk
            reg valid_q;
            reg [WIDTH-1:0] spare_q;
            wire moves = !valid_q || out_ready;
            assign out_valid = valid_q;

            always @(posedge clk) begin
                if (in_ready) spare_q <= in_data;
                if (moves) out_data <= in_ready ? in_data : spare_q;
                valid_q <= !rst && (!moves || in_valid || !in_ready);
                in_ready <= rst || moves || (in_ready && !in_valid);
            end
        end else begin : plain
            assign out_valid = !in_ready;

            always @(posedge clk) begin
                if (in_ready) out_data <= in_data;
                in_ready <= rst || (in_ready ? !in_valid : out_ready);
            end
        end
    endgenerate
endmodule

`default_nettype wire
