`default_nettype none

// A frame's fields, two clocks after the beat that ends its headers. Those that it lacks are 0.
// Synthesis keeps only those that are read.
module weft_frame_fields #(
    parameter LANES = 4
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               valid,
    input  wire               last,
    input  wire [8*LANES-1:0] data,
    // One clock after that beat, from weft_frame_cutter, weft_frame_link and weft_frame_transport:
    input  wire               opens,
    input  wire               is_v4,
    input  wire               is_v6,
    input  wire [1:0]         tags,
    input  wire [7:0]         protocol,
    input  wire [2:0]         kind,
    input  wire [127:0]       header,
    input  wire [15:0]        length,
    output wire [565:0]       fields
);
    localparam [2:0] TCP = 1, UDP = 2, ICMP = 3;

    wire unused_found;
    wire [383:0] head;
    weft_frame_head #(.LANES(LANES), .FIRST(14), .LAST(61)) capture (
        .clk(clk), .rst(rst), .valid(valid), .last(last), .data(data), .found(unused_found), .bytes(head));
    wire [319:0] ip = tags[1] ? head[319:0] : tags[0] ? head[351:32] : head[383:64];
    wire unused_bytes = |{ip[319:316], header[31:24]};

    reg [2:0] ip_version, transport;
    reg [7:0] ip_protocol, ttl, tos, tcp_flags;
    reg [15:0] tcp_window, payload_length;
    reg [31:0] id_and_fragment, ports, tcp_sequence, tcp_acknowledgement;
    reg [63:0] v4_addresses;
    reg [255:0] v6_addresses;
    reg [47:0] icmp;

    always @(posedge clk) begin
        {ip_version, ip_protocol, ttl, tos, transport, payload_length} <= !(opens && (is_v4 || is_v6)) ? 46'd0 :
            {is_v6 ? {3'd6, protocol, ip[263:256], ip[315:308]} : {3'd4, protocol, ip[255:248], ip[311:304]}, kind, length};
        {id_and_fragment, v4_addresses} <= opens && is_v4 ? {ip[287:256], ip[223:160]} : 96'd0;
        v6_addresses <= opens && is_v6 ? ip[255:0] : 256'd0;
        ports <= opens && (kind == TCP || kind == UDP) ? header[127:96] : 32'd0;
        {tcp_sequence, tcp_acknowledgement, tcp_flags, tcp_window} <=
            opens && kind == TCP ? {header[95:32], header[23:0]} : 88'd0;
        icmp <= opens && kind >= ICMP ? {header[127:112], header[95:64]} : 48'd0;
    end
    wire unused_length = |ip[303:288];

    // From the top down, in the order of FrameField.
    assign fields = {ip_version, ip_protocol, transport, ttl, tos, id_and_fragment, v4_addresses, v6_addresses, ports,
                     tcp_flags, tcp_sequence, tcp_acknowledgement, tcp_window, icmp, payload_length};
endmodule

`default_nettype wire
