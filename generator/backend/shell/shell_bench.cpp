#include "backend/shell/shell_bench.hpp"

#include <map>
#include <utility>

#include <fmt/format.h>

#include "backend/shell/layout.hpp"

namespace weft {
namespace {

using namespace fmt::literals;

constexpr std::string_view shell_bench_module = R"(module {top}_shell_bench (
{ports});
    localparam IDS = {ids};
    wire in_ready, out_valid, out_last;
    wire [{side_bits}-1:0] out_side;
    wire [8*{stride}-1:0] out_data;
    wire [{stride}-1:0] out_keep;
    wire [{dest_bits}-1:0] out_dest;
    wire [7:0] verdict;
    wire [32*IDS-1:0] ids;
    reg is_open, out_ready;
    reg [63:0] in_sum, out_sum;
    wire [{side_bits}-1:0] in_side = {{2{{in_sum}}}};
    assign s_axis_tready = in_ready && is_open;
    {top}_shell shell (
        {pins});
    wire [4:0] ticks = shell.filters[0].gate.ticks;

    function [63:0] summed(input [63:0] sum, input [1023:0] beat);
        integer word;
        begin
            summed = sum;
            for (word = 0; word < 16; word = word + 1)
                summed = (summed ^ (summed >> 29)) * 64'h9E3779B97F4A7C15 + beat[64*word+:64] + 64'd1;
        end
    endfunction
    wire [63:0] in_total = summed(in_sum, {{in_side, s_axis_tkeep, s_axis_tdata}});
    wire [63:0] out_total = summed(out_sum, {{out_side, out_keep, out_data}});

    // By the numbers of the frames that came in, and then of those that left.
    reg [63:0] in_sums[0:65535], out_sums[0:65535];
    reg dropped[0:65535];
    reg [31:0] dests[0:65535];
    reg [7:0] verdicts[0:65535];
    reg [32*IDS-1:0] all_ids[0:65535];
    reg [15:0] came, judged, told, left, left_told;
    reg [3:0] id_told;
    wire [15:0] under_way = came - told;
    wire [31:0] id = id_told == IDS ? ~32'd0 : all_ids[left_told][32*id_told+:32];
    wire can_tell = told != judged && (dropped[told] || left_told != left);
    wire is_end = dropped[told] || &id;
    wire [31:0] fate =
        dropped[told] ? {dropped} : verdicts[left_told] | (in_sums[told] == out_sums[left_told] ? 0 : {changed});
    reg [127:0] event_q;
    reg valid_q, last_q;
    assign {{m_axis_tvalid, m_axis_tlast, m_axis_tdata}} = {{valid_q, last_q, event_q}};

    always @(posedge clk) begin
        {{is_open, out_ready}} <= {{!under_way[15], m_axis_tready}};
        if (s_axis_tvalid && s_axis_tready) begin
            in_sum <= s_axis_tlast ? 64'd0 : in_total;
            if (s_axis_tlast) {{in_sums[came], came}} <= {{in_total, came + 16'd1}};
        end
        if (ticks[0]) {{dropped[judged], judged}} <= {{ticks[3], judged + 16'd1}};
        if (out_valid && out_ready) begin
            out_sum <= out_last ? 64'd0 : out_total;
            {{out_sums[left], verdicts[left], all_ids[left]}} <= {{out_total, verdict, ids}};
            dests[left] <= out_dest;
            left <= left + out_last;
        end
        if (!valid_q || m_axis_tready) begin
            {{valid_q, last_q, event_q}} <= {{can_tell, is_end, 32'd0, dests[left_told], fate, id | {{32{{is_end}}}}}};
            if (can_tell) id_told <= is_end ? 4'd0 : id_told + 4'd1;
            if (can_tell && is_end) {{told, left_told}} <= {{told + 16'd1, left_told + !dropped[told]}};
        end
        if (rst) {{in_sum, out_sum, came, judged, told, left, left_told, id_told, valid_q}} <= 0;
    end
endmodule
)";

}  // namespace

VerilogFile shell_bench(const ShellOptions& options, unsigned stride, bool is_reloadable,
                        std::string_view top) {
    const ShellLayout layout = shell_layout(options, stride);
    const ShellStream& stream = layout.filtered;
    const std::map<std::string_view, std::pair<std::string, std::string>> known = {
        {"tdata", {"s_axis_tdata", "out_data"}},
        {"tkeep", {"s_axis_tkeep", "out_keep"}},
        {"tlast", {"s_axis_tlast", "out_last"}},
        {"tvalid", {"s_axis_tvalid && is_open", "out_valid"}},
        {"tready", {"in_ready", "out_ready"}},
        {stream.dest, {std::to_string(shell_bench_dest), "out_dest"}}};
    std::map<std::string, std::string> wires = {{"m_verdict", "verdict"}, {"m_rule_ids", "ids"}};
    std::size_t side_bits = 0;
    for (const ShellSignal& signal : stream.signals) {
        const std::string slice = fmt::format("_side[{}+:{}]", side_bits, signal.width.bits);
        const bool is_side = !known.contains(signal.name);
        wires[fmt::format("{}{}", stream.in, signal.name)] =
            is_side ? "in" + slice : known.at(signal.name).first;
        wires[fmt::format("{}{}", stream.out, signal.name)] =
            is_side ? "out" + slice : known.at(signal.name).second;
        side_bits += is_side ? signal.width.bits : 0;
    }
    for (const ModulePort& signal : is_reloadable ? shell_bus_signals() : std::vector<ModulePort>()) {
        wires[fmt::format("{}{}", layout.bus, signal.name)] =
            "s_axil_" + signal.name +
            (signal.name.ends_with("addr") ? fmt::format(" + {}", shell_matcher_offset) : "");
    }
    std::string pins = shell_clock_pins(layout);
    for (const ShellPort& port : shell_data_ports(layout, options.ids)) {
        const auto wire = wires.find(port.name);
        pins += fmt::format(",\n        .{}({})", port.name,
                            wire != wires.end() ? wire->second
                            : port.is_input     ? "0"
                                                : "");
    }
    return generated_file(
        template_module(top, "shell_bench"),
        fmt::format(fmt::runtime(shell_bench_module), "top"_a = top, "ids"_a = options.ids,
                    "stride"_a = stride, "ports"_a = port_declarations(top_ports(stride, is_reloadable)),
                    "side_bits"_a = side_bits, "dest_bits"_a = layout.dest_width().bits, "pins"_a = pins,
                    "dropped"_a = shell_bench_dropped, "changed"_a = shell_bench_changed));
}

}  // namespace weft
