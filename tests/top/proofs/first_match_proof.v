// Of each record, exactly the lowest lane of the first beat with a match comes out, a fixed number of beats later.
module proof (input clk, input enable, input first, input [`LANES-1:0] in_match, output broken);
    localparam LATENCY = `LANES > `SPAN ? 2 : 1;
    wire [`LANES-1:0] out_match;
    // `first` is that of the next beat, and `first_q` that of the one on `in_match`.
    reg first_q = 0, had_match = 0;
    reg [2:0] begun = 0;
    reg [`LANES-1:0] due, due_later;
    wire is_late = had_match && !first_q;

    weft_first_match #(`LANES, `GROUP, `SPAN) dut (clk, enable, LATENCY == 1 ? first : first_q, in_match, out_match);

    always @(posedge clk) if (enable) begin
        first_q <= first;
        begun <= {begun[1:0], begun[0] || first};
        had_match <= is_late || in_match != 0;
        due <= is_late ? 0 : in_match & -in_match;
        due_later <= due;
    end
    assign broken = begun[LATENCY] && out_match != (LATENCY == 1 ? due : due_later);
endmodule
