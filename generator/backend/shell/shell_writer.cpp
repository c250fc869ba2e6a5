#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "backend/shell/layout.hpp"
#include "backend/shell/shell.hpp"
#include "support/interface/event.hpp"

namespace weft {
namespace {

using namespace fmt::literals;

constexpr std::string_view shell_module = R"(// {summary}
// Frames of up to {longest} bytes are held until it is known.
module {top}_shell #(
{parameters}    parameter DROP = {drop},  // 1 drops the frames with neither a match nor a flag, 2 those with only a match
    parameter STEER = {steer}  // unless it is negative, the destination of those with either
) (
{ports});
    localparam FILTERS = {interfaces};
{clocks}
    wire is_write;
    wire [7:0] address;
    wire [31:0] data;
    wire [3:0] strobes;
    wire [FILTERS-1:0] request, done, refused;
    wire [32*FILTERS-1:0] answers;
    wire unused_bus = |{{{unused}address[1:0], data, strobes}};
    {top}_shell_bus #(.FILTERS(FILTERS)) bus (
        .bus_clk({bus_clock}), .bus_rst({bus_reset}),
{bus_pins}        .clk(clk), .rst(rst), .request(request), .is_write(is_write), .address(address), .data(data),
        .strobes(strobes), .done(done), .refused(refused), .answers(answers));

    genvar i;
    generate
        for (i = 0; i < FILTERS; i = i + 1) begin : filters
{filter}{wired}        end
    endgenerate
endmodule
)";

constexpr std::string_view two_clocks = R"(    wire clk = axis_aclk;
    wire rst, bus_rst;
    {}_shell_reset resets (
        .bus_clk(axil_aclk), .mod_rstn(mod_rstn), .done(mod_rst_done), .bus_rst(bus_rst), .clk(clk), .rst(rst));
)";

constexpr std::string_view filter_text =
    R"(            wire matcher_valid, matcher_ready, event_valid, event_ready, event_last;
            wire [{event_msb}:0] event_word;
            wire unused_event = |event_word;
            wire [4:0] ticks;
{registers}
            {top} matcher (
                .clk(clk), .rst(rst),{table_pins}
                .s_axis_tdata({in_tdata}), .s_axis_tkeep({in_tkeep}),
                .s_axis_tlast({in_tlast}), .s_axis_tvalid(matcher_valid), .s_axis_tready(matcher_ready),
                .m_axis_tdata(event_word), .m_axis_tlast(event_last), .m_axis_tvalid(event_valid), .m_axis_tready(event_ready));

            {top}_gate #(
                .WIDTH({width}), .DEST_BITS({dest_bits}),
                .ADDRESS_BITS({address_bits}), .IDS({ids}), .DROP(DROP), .STEER(STEER)
            ) gate (
                .clk(clk), .rst(rst), .ticks(ticks),
                .in_valid({in_tvalid}), .in_ready({in_tready}), .in_last({in_tlast}),
                .in_dest({in_dest}),
                .in_beat({{{in_beat}}}),
                .matcher_valid(matcher_valid), .matcher_ready(matcher_ready),
                .event_valid(event_valid), .event_ready(event_ready), .event_last(event_last),
                .event_rule(event_word[{rule_low}+:32]), .event_flags(event_word[{score_low}+:2]),
                .out_valid({out_tvalid}), .out_ready({out_tready}), .out_last({out_tlast}),
                .out_dest({out_dest}),
                .out_beat({{{out_beat}}}),
                .out_verdict({verdict}), .out_ids({rule_ids}));
)";

constexpr std::string_view plain_registers = R"(            {top}_counters counters (
                .clk(clk), .rst(rst), .ticks(ticks), .request(request[i]), .is_write(is_write), .address(address[7:2]),
                .done(done[i]), .refused(refused[i]), .answer(answers[32*i+:32]));
)";

constexpr std::string_view shared_registers = R"(
            // The matcher's own registers begin at 0x{offset:X}.
            wire is_table = address[7:5] == 3'd{window};
            wire awready, wready, arready, bvalid, rvalid, count_done, count_refused;
            wire [1:0] bresp, rresp;
            wire [31:0] rdata, count;
            reg awvalid, wvalid, arvalid;
            always @(posedge clk) begin
                {{awvalid, wvalid, arvalid}} <= {{awvalid && !awready, wvalid && !wready, arvalid && !arready}};
                if (request[i] && is_table) {{awvalid, wvalid, arvalid}} <= {{is_write, is_write, !is_write}};
                if (rst) {{awvalid, wvalid, arvalid}} <= 3'd0;
            end
            assign done[i] = count_done || bvalid || rvalid;
            assign {{refused[i], answers[32*i+:32]}} = is_table ? {{|(is_write ? bresp : rresp), rdata}} : {{count_refused, count}};
            {top}_counters counters (
                .clk(clk), .rst(rst), .ticks(ticks), .request(request[i] && !is_table), .is_write(is_write),
                .address(address[7:2]), .done(count_done), .refused(count_refused), .answer(count));
)";

constexpr std::string_view table_pins = R"(
                .s_axil_awaddr(address[4:0]), .s_axil_awvalid(awvalid), .s_axil_awready(awready),
                .s_axil_wdata(data), .s_axil_wstrb(strobes), .s_axil_wvalid(wvalid), .s_axil_wready(wready),
                .s_axil_bresp(bresp), .s_axil_bvalid(bvalid), .s_axil_bready(1'b1),
                .s_axil_araddr(address[4:0]), .s_axil_arvalid(arvalid), .s_axil_arready(arready),
                .s_axil_rdata(rdata), .s_axil_rresp(rresp), .s_axil_rvalid(rvalid), .s_axil_rready(1'b1),)";

/// Interface i's part of a port.
std::string interface_slice(const ShellLayout& layout, std::string_view port, const ShellWidth& width) {
    if (layout.interfaces.parameter.empty()) return std::string(port);
    return width.text() == "1" ? fmt::format("{}[i]", port)
                               : fmt::format("{0}[{1}*i+:{1}]", port, width.text());
}

/// The same for a signal on one side of a stream. A destination that comes in is filled in if it is missing.
std::string stream_slice(const ShellLayout& layout, const ShellStream& stream, bool is_in,
                         std::string_view name) {
    const ShellWidth& width = std::ranges::find(stream.signals, name, &ShellSignal::name)->width;
    std::string slice =
        interface_slice(layout, fmt::format("{}{}", is_in ? stream.in : stream.out, name), width);
    if (!is_in || name != stream.dest || !stream.first_dest_bit) return slice;
    return fmt::format("|{0} ? {0} : {1}'d{2} << i", slice, width.bits, 1U << *stream.first_dest_bit);
}

std::string shell_parameters(const ShellLayout& layout) {
    std::string text;
    const auto add = [&](const ShellWidth& width) {
        if (!width.parameter.empty())
            text += fmt::format("    parameter {} = {},\n", width.parameter, width.bits);
    };
    add(layout.interfaces);
    for (const ShellSignal& signal : layout.filtered.signals) add(signal.width);
    for (const ShellStream& stream : layout.wired) {
        for (const ShellSignal& signal : stream.signals) add(signal.width);
    }
    add(layout.address);
    return text;
}

std::string shell_declarations(const ShellLayout& layout, unsigned ids) {
    std::vector<ShellPort> ports = shell_clock_ports(layout);
    for (ShellPort& port : shell_data_ports(layout, ids)) ports.push_back(std::move(port));
    std::size_t widest = 0;
    for (const ShellPort& port : ports) widest = std::max(widest, port.general_range.size());
    std::string text;
    for (const ShellPort& port : ports) {
        text += fmt::format("    {:<6} wire {:<{}} {}{}{}\n", port.is_input ? "input" : "output",
                            port.general_range, widest, port.name, &port == &ports.back() ? "" : ",",
                            port.note.empty() ? "" : "  // " + port.note);
    }
    return text;
}

std::string shell_bus_pins(const ShellLayout& layout) {
    std::string text;
    for (const ModulePort& signal : shell_bus_signals()) {
        const bool is_missing = !layout.has_strobes && signal.name == "wstrb";
        text += fmt::format("        .{}({}),\n", signal.name,
                            is_missing ? "4'hF"
                                       : fmt::format("{}{}{}", layout.bus, signal.name,
                                                     signal.name.ends_with("addr") ? "[11:0]" : ""));
    }
    return text;
}

std::string filter_instances(const ShellPlan& plan, const ShellLayout& layout, std::string_view top) {
    const ShellStream& stream = layout.filtered;
    const auto in = [&](std::string_view name) { return stream_slice(layout, stream, true, name); };
    const auto out = [&](std::string_view name) { return stream_slice(layout, stream, false, name); };
    std::vector<std::string> widths;
    std::vector<std::string> in_beat;
    std::vector<std::string> out_beat;
    for (const auto& [name, width, is_ready] : stream.signals) {
        if (is_ready || name == "tvalid" || name == "tlast" || name == stream.dest) continue;
        widths.push_back(width.text());
        in_beat.push_back(in(name));
        out_beat.push_back(out(name));
    }
    constexpr std::string_view next_line = ",\n                          ";
    return fmt::format(
        fmt::runtime(filter_text), "top"_a = top, "event_msb"_a = event::bits - 1,
        "rule_low"_a = event::rule.low, "score_low"_a = event::score.low,
        "table_pins"_a = plan.is_reloadable ? table_pins : "",
        "registers"_a =
            fmt::format(fmt::runtime(plan.is_reloadable ? shared_registers : plain_registers), "top"_a = top,
                        "offset"_a = shell_matcher_offset, "window"_a = shell_matcher_offset >> 5U),
        "width"_a = fmt::join(widths, " + "), "dest_bits"_a = layout.dest_width().text(),
        "address_bits"_a = plan.address_bits, "ids"_a = plan.options.ids, "in_tdata"_a = in("tdata"),
        "in_tkeep"_a = in("tkeep"), "in_tlast"_a = in("tlast"), "in_tvalid"_a = in("tvalid"),
        "in_tready"_a = in("tready"), "in_dest"_a = in(stream.dest),
        "in_beat"_a = fmt::join(in_beat, next_line), "out_tlast"_a = out("tlast"),
        "out_tvalid"_a = out("tvalid"), "out_tready"_a = out("tready"), "out_dest"_a = out(stream.dest),
        "out_beat"_a = fmt::join(out_beat, next_line),
        "verdict"_a = interface_slice(layout, "m_verdict", {8}),
        "rule_ids"_a = interface_slice(layout, "m_rule_ids", {std::size_t{32} * plan.options.ids}));
}

std::string wired_streams(const ShellLayout& layout) {
    std::string text;
    for (const ShellStream& stream : layout.wired) {
        text += '\n';
        for (const ShellSignal& signal : stream.signals) {
            text += fmt::format("            assign {} = {};\n",
                                stream_slice(layout, stream, signal.is_ready, signal.name),
                                stream_slice(layout, stream, !signal.is_ready, signal.name));
        }
    }
    return text;
}

std::string shell_text(const ShellPlan& plan, const ShellLayout& layout, std::string_view top) {
    const ShellOptions& options = plan.options;
    return fmt::format(
        fmt::runtime(shell_module), "top"_a = top, "summary"_a = layout.summary,
        "longest"_a = plan.longest_frame(), "parameters"_a = shell_parameters(layout),
        "drop"_a = static_cast<unsigned>(options.drop),
        "steer"_a = options.steer ? std::to_string(*options.steer) : "-1",
        "ports"_a = shell_declarations(layout, options.ids), "interfaces"_a = layout.interfaces.text(),
        "clocks"_a = layout.has_two_clocks ? fmt::format(two_clocks, top) : "",
        "bus_clock"_a = layout.has_two_clocks ? "axil_aclk" : "clk",
        "bus_reset"_a = layout.has_two_clocks ? "bus_rst" : "rst",
        "unused"_a =
            fmt::format(fmt::runtime(layout.has_strobes ? "{0}awaddr, {0}araddr, {0}awprot, {0}arprot, "
                                                        : "{0}awaddr, {0}araddr, "),
                        layout.bus),
        "bus_pins"_a = shell_bus_pins(layout), "filter"_a = filter_instances(plan, layout, top),
        "wired"_a = wired_streams(layout));
}

}  // namespace

std::vector<VerilogFile> write_shell(const ShellPlan& plan, std::string_view top, std::string_view header) {
    const ShellLayout layout = shell_layout(plan.options, plan.stride);
    std::vector<VerilogFile> files = {
        generated_file(template_module(top, "shell"), shell_text(plan, layout, top))};
    for (const char* name :
         {"buffer", "counters", "delay_line", "gate", "ram", "shell_bus", "stage", "verdict"})
        files.push_back(template_file(top, name));
    if (layout.has_two_clocks) files.push_back(template_file(top, "shell_reset"));
    for (VerilogFile& file : files) file.text.insert(0, header);
    return files;
}

}  // namespace weft
