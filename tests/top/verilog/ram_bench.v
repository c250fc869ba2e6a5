module bench;
    `include "check.vh"
    parameter WIDTH = 1;
    reg [WIDTH-1:0] words[0:7], data = 0, expected;
    reg [2:0] write_address = 0, read_address = 4;
    reg read = 1;
    wire [WIDTH-1:0] word;
    weft_ram #(WIDTH, 3) ram (clk, write_address, data, read, read_address, word);

    always @(posedge clk) begin
        words[write_address] <= data;
        if (read) expected <= words[read_address];
        if (!rst) check(word == expected, "word");
        data <= {data, $random} ^ (data << WIDTH / 2);
        write_address <= write_address + 1;
        read_address <= write_address + 2 + {$random} % 7;
        read <= rst || chance(load);
    end
endmodule
