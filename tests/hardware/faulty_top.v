// A top module of stride 1 for the rule 1:/a/, with a fault that the first capital letter of the input chooses.
module faulty (
    input  wire         clk,
    input  wire         rst,
    input  wire [7:0]   s_axis_tdata,
    input  wire [0:0]   s_axis_tkeep,
    input  wire         s_axis_tlast,
    input  wire         s_axis_tvalid,
    output wire         s_axis_tready,
    output wire [127:0] m_axis_tdata,
    output wire         m_axis_tlast,
    output wire         m_axis_tvalid,
    input  wire         m_axis_tready
);
    reg [7:0] fault;
    reg [63:0] length;
    reg hit, ended, odd;

    wire [31:0] rule = hit ? (fault == "I" ? 9 : 1) : ~0;
    wire [31:0] score = hit && (fault == "S" || (fault == "C" && odd));
    assign m_axis_tdata = {length + (fault == "L" && !hit), score, rule};
    assign m_axis_tlast = !hit && fault != "T";
    assign m_axis_tvalid = (hit || ended) && !(fault == "W" && odd);
    assign s_axis_tready = !hit && !ended && fault != "H" && (fault != "P" || m_axis_tready);

    always @(posedge clk) begin
        odd <= !odd;
        if (s_axis_tvalid && s_axis_tready) begin
            if (fault == 0 && s_axis_tdata >= "A" && s_axis_tdata <= "Z") fault <= s_axis_tdata;
            length <= length + s_axis_tkeep;
            hit <= s_axis_tkeep && s_axis_tdata == "a" && fault != "M";
            ended <= s_axis_tlast || fault == "E";
        end else if (m_axis_tvalid && m_axis_tready && hit) begin
            hit <= fault == "R";
        end else if (m_axis_tvalid && m_axis_tready) begin
            {ended, length} <= 0;
        end
        if (rst) {fault, length, hit, ended, odd} <= 0;
    end
endmodule
