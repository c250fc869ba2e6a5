// Plays the beats and pauses of `script.hex`, as tests/top/verilog/stream_bench.v has them, into weft_frame_parser,
// with X on the lanes that are not kept. It prints all that comes out.
module parser_bench;
    parameter LANES = 1, CLOCKS = 1;

    reg clk = 0, rst = 1, in_push = 0, in_last = 0;
    reg [LANES-1:0] in_keep = 0, keep;
    reg [8*LANES-1:0] in_data, word;
    wire push, last, gap, has_fields, has_ended, is_opaque;
    wire [8*LANES-1:0] data;
    wire [LANES-1:0] drop;
    wire [565:0] fields;
    wire [31:0] length;
    integer script, operation, number, lane;

    weft_frame_parser #(.LANES(LANES)) parser (
        .clk(clk), .rst(rst), .in_push(in_push), .in_data(in_data), .in_drop(~in_keep), .in_last(in_last), .in_gap(1'b0),
        .push(push), .data(data), .drop(drop), .last(last), .gap(gap),
        .has_fields(has_fields), .fields(fields), .has_ended(has_ended), .length(length), .is_opaque(is_opaque));

    always #5 clk = !clk;

    always @(posedge clk) if (!rst) begin
        if (^{push, drop, has_fields, has_ended} === 1'bx || (push ? gap : !(&drop))) $display("fault");
        if (push) begin
            $write("beat %0d .", last);
            for (lane = 0; lane < LANES && !drop[lane]; lane = lane + 1) $write("%h", data[8*lane+:8]);
            $write("\n");
            if (~drop >> lane) $display("fault");
        end
        if (has_fields) $display("fields %b", fields);
        if (has_ended) $display("end %0d %0d", length, is_opaque);
    end

    integer at;
    initial begin
        script = $fopen("script.hex", "r");
        repeat (16) @(posedge clk);
        rst <= 0;
        while ($fscanf(script, "%h %h %h %h", operation, number, keep, word) == 4) begin
            for (at = 0; at < LANES; at = at + 1) if (!keep[at]) word[8*at+:8] = 8'bx;
            {in_push, in_last, in_keep, in_data} <= {operation == 0, operation == 0 && number[0], keep, word};
            repeat (operation == 0 ? 1 : number) @(posedge clk);
        end
        {in_push, in_last, in_keep} <= 0;
        repeat (CLOCKS) @(posedge clk);
        #1 $finish(0);
    end
endmodule
