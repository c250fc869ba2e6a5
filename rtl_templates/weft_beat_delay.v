`default_nettype none

// Delays a word by DEPTH enabled clocks. After a reset it gives zeros until the first word comes through.
module weft_beat_delay #(
    parameter WIDTH = 4,
    parameter DEPTH = 8,      // 1 or more
    parameter STYLE = "auto"  // as for weft_ram
) (
    input  wire             clk,
    input  wire             rst,
    input  wire             enable,
    input  wire [WIDTH-1:0] in_data,
    output reg  [WIDTH-1:0] out_data
);
    localparam MOST_REGISTERS = 6;

    wire [WIDTH-1:0] next_out;

    always @(posedge clk) begin
        if (rst) out_data <= {WIDTH{1'b0}};
        else if (enable) out_data <= next_out;
    end

    generate
        if (DEPTH == 1) begin : direct
            assign next_out = in_data;
        end else if (DEPTH <= MOST_REGISTERS) begin : registers
            reg  [(DEPTH-1)*WIDTH-1:0] line_q;
            wire [(DEPTH-1)*WIDTH-1:0] line_d;
            assign {next_out, line_d} = {line_q, in_data};

            always @(posedge clk) begin
                if (rst) line_q <= {(DEPTH - 1) * WIDTH{1'b0}};
                else if (enable) line_q <= line_d;
            end
        end else begin : memory
            localparam ADDRESS_BITS = $clog2(DEPTH);
            localparam integer LEAD = DEPTH - 2;
            localparam [ADDRESS_BITS:0] ONE = 1;

            // The reader starts LEAD slots before the top, so its carry says that it has reached real words.
            localparam integer FIRST_READ = (1 << ADDRESS_BITS) - LEAD;
            reg [ADDRESS_BITS-1:0] write_q;
            reg [ADDRESS_BITS:0] read_q;
            reg primed_q;
            wire [WIDTH-1:0] word;

            weft_ram #(.WIDTH(WIDTH), .ADDRESS_BITS(ADDRESS_BITS), .STYLE(STYLE)) ram (
                .clk(clk), .write_address(write_q), .write_data(in_data),
                .read(enable), .read_address(read_q[ADDRESS_BITS-1:0]), .read_data(word));
            assign next_out = word & {WIDTH{primed_q}};

            always @(posedge clk) begin
                if (rst) begin
                    write_q <= {ADDRESS_BITS{1'b0}};
                    read_q <= FIRST_READ[ADDRESS_BITS:0];
                    primed_q <= 1'b0;
                end else if (enable) begin
                    write_q <= write_q + ONE[ADDRESS_BITS-1:0];
                    read_q <= read_q + ONE;
                    primed_q <= primed_q || read_q[ADDRESS_BITS];
                end
            end
        end
    endgenerate
endmodule

`default_nettype wire
