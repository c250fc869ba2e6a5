`default_nettype none

// Queues received bytes, and makes a record of each line. CR, LF or CR LF ends a line, and is not part of it.
module line_buffer #(
    parameter ADDRESS_BITS = 11
) (
    input  wire       clk,
    input  wire       rst,
    input  wire [7:0] data,
    input  wire       valid,
    output wire       overrun,  // a byte was lost, since the queue was full; stays high
    output wire [7:0] m_axis_tdata,
    output wire       m_axis_tkeep,
    output wire       m_axis_tlast,
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready
);
    localparam [7:0] CR = 8'h0d, LF = 8'h0a;

    reg [7:0] bytes[0:(1<<ADDRESS_BITS)-1];
    reg [ADDRESS_BITS-1:0] write_q, read_q;
    reg [7:0] head_q;
    reg head_valid_q, after_cr_q, overrun_q;

    wire [ADDRESS_BITS-1:0] next_write = write_q + 1'b1;
    wire full = next_write == read_q;
    wire push = valid && !(after_cr_q && data == LF);
    wire pop = !head_valid_q && read_q != write_q;

    always @(posedge clk) begin
        if (valid) after_cr_q <= data == CR;
        if (push) bytes[write_q] <= data;
        if (push && !full) write_q <= next_write;
        if (push && full) overrun_q <= 1'b1;
        if (pop) begin
            head_q <= bytes[read_q];
            read_q <= read_q + 1'b1;
        end
        head_valid_q <= pop || (head_valid_q && !m_axis_tready);
        if (rst) begin
            write_q <= {ADDRESS_BITS{1'b0}};
            read_q <= {ADDRESS_BITS{1'b0}};
            {head_valid_q, after_cr_q, overrun_q} <= 3'b000;
        end
    end

    // The end of a line becomes a last beat that keeps no byte.
    assign m_axis_tdata  = head_q;
    assign m_axis_tlast  = head_q == CR || head_q == LF;
    assign m_axis_tkeep  = !m_axis_tlast;
    assign m_axis_tvalid = head_valid_q;
    assign overrun       = overrun_q;
endmodule

`default_nettype wire
