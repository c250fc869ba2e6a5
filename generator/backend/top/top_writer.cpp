#include <algorithm>

#include <fmt/format.h>

#include "backend/top/encoder_writer.hpp"
#include "backend/top/top.hpp"
#include "backend/top/top_plan.hpp"

namespace weft {
namespace {

using namespace fmt::literals;

constexpr std::string_view stream_ports_text = R"(    input  wire         clk,
    input  wire         rst,  // synchronous; hold it for 16 clocks or more
    input  wire {data_range:<7} s_axis_tdata,  // the earliest byte is [7:0]
    input  wire {keep_range:<7} s_axis_tkeep,  // all ones, but a last beat may keep only its low lanes, or none
    input  wire         s_axis_tlast,
    input  wire         s_axis_tvalid,
    output wire         s_axis_tready,
    output wire [127:0] m_axis_tdata,  // [31:0] rule, [63:32] signed score, [127:64] end
    output wire         m_axis_tlast,  // the end of a record: rule is all ones, and end is its length
    output wire         m_axis_tvalid,
    input  wire         m_axis_tready)";

constexpr std::string_view top_module = R"(// Records in, and for each a packet of its matches out.
module {module} (
{ports}{load_port}
);
    wire room, enable, fed_valid, first, fed_last;
    wire {keep_range} fed_keep;
    wire {data_range} fed_data;{pacer}
    {top}_feeder #(.LANES({bytes}), .LATENCY({latency}), .ADDRESS_BITS({queue_bits})) feeder (
        .clk(clk), .rst(rst), .s_axis_tdata(s_axis_tdata), .s_axis_tkeep(s_axis_tkeep),
        .s_axis_tlast(s_axis_tlast), .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready),
        .step({step}), .enable(enable), .valid(fed_valid), .first(first), .last(fed_last), .keep(fed_keep),
        .data(fed_data));
{unpacking}
    wire [{match_msb}:0] match;{score_wire}
    {top}_core core (
        .clk(clk), .enable(enable), .first(first), .keep({keep}), .data({data}), .match(match){score_pin}{load_pin});

    // Beside the core, and as slow as it is: what the encoder must know of each beat.
    wire late_valid, late_last, valid, last, empty;
    wire [{lane_msb}:0] late_keep, marker;
    wire [{offset_msb}:0] offset;
    {top}_beat_delay #(.WIDTH({delay_bits}), .DEPTH({delay})) beat_delay (
        .clk(clk), .rst(rst), .enable(enable),
        .in_data({{fed_valid, fed_last, {keep}}}), .out_data({{late_valid, late_last, late_keep}}));
    {top}_position #(.LANES({lanes}), .OFFSET_BITS({offset_bits})) position (
        .clk(clk), .rst(rst), .enable(enable), .in_valid(late_valid), .in_last(late_last), .in_keep(late_keep),
        .valid(valid), .last(last), .empty(empty), .offset(offset), .marker(marker));

    {top}_encoder encoder (
        .clk(clk), .rst(rst), .room(room), .push(enable && valid), .match(match){score_pin},
        .marker(marker), .last(last), .empty(empty), .offset(offset),
        .m_axis_tdata(m_axis_tdata), .m_axis_tlast(m_axis_tlast),
        .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready));
endmodule
)";

/// Declares `lane_keep` and `lane_data`, which give each symbol of a packed byte a lane.
std::string unpacking_wires(unsigned lanes, unsigned lane_bits) {
    const unsigned per_byte = 8 / lane_bits;
    std::string text =
        fmt::format("\n    wire [{}:0] lane_keep;\n    wire [{}:0] lane_data;\n", lanes - 1, 8 * lanes - 1);
    for (unsigned lane = 0; lane < lanes; ++lane) {
        const unsigned byte = lane / per_byte;
        text += fmt::format(
            "    assign {{lane_keep[{}], lane_data[{}+:8]}} = {{fed_keep[{}], {}'d0, fed_data[{}+:{}]}};\n",
            lane, 8 * lane, byte, 8 - lane_bits, 8 * (byte + 1) - lane_bits * (lane % per_byte + 1),
            lane_bits);
    }
    return text;
}

std::string stream_module(const CorePorts& core, std::string_view top) {
    return core.reloadable ? template_module(top, "stream") : std::string(top);
}

std::string top_text(const CorePorts& core, const EncoderPlan& plan, std::string_view top,
                     const Target& target, unsigned lane_bits) {
    const unsigned bytes = core.lanes * lane_bits / 8;
    const bool packed = lane_bits != 8;
    const std::size_t score_bits = score_port_bits(core) * core.lanes;
    const bool paced = core.clocks_per_beat > 1;
    const std::string pacer = fmt::format(
        "\n    wire pace;\n    {}_table_pacer #(.CLOCKS({})) pacer (.clk(clk), .rst(rst), .pulse(pace));",
        top, core.clocks_per_beat);
    return fmt::format(
        fmt::runtime(top_module), "top"_a = top, "module"_a = stream_module(core, top),
        "pacer"_a = paced ? pacer : "", "step"_a = paced ? "room && pace" : "room",
        "ports"_a = stream_ports(bytes),
        "load_port"_a = core.reloadable ? ",\n    input  wire [63:0]  load" : "",
        "load_pin"_a = core.reloadable ? ", .load(load)" : "", "bytes"_a = bytes, "lanes"_a = core.lanes,
        "data_range"_a = fmt::format("[{}:0]", 8 * bytes - 1),
        "keep_range"_a = fmt::format("[{}:0]", bytes - 1), "latency"_a = core.latency,
        "queue_bits"_a = queue_address_bits(core, target),
        "unpacking"_a = packed ? unpacking_wires(core.lanes, lane_bits) : "",
        "keep"_a = packed ? "lane_keep" : "fed_keep", "data"_a = packed ? "lane_data" : "fed_data",
        "match_msb"_a = core.rule_ids.size() * core.lanes - 1, "lane_msb"_a = core.lanes - 1,
        "score_wire"_a = score_bits == 0 ? "" : fmt::format("\n    wire [{}:0] score;", score_bits - 1),
        "score_pin"_a = score_bits == 0 ? "" : ", .score(score)", "delay_bits"_a = core.lanes + 2,
        "delay"_a = core.latency - 1, "offset_bits"_a = plan.offset_bits,
        "offset_msb"_a = plan.offset_bits - 1);
}

}  // namespace

std::string stream_ports(unsigned stride) {
    return fmt::format(fmt::runtime(stream_ports_text),
                       "data_range"_a = fmt::format("[{}:0]", (8 * stride) - 1),
                       "keep_range"_a = fmt::format("[{}:0]", stride - 1));
}

std::vector<VerilogFile> write_top(const CorePorts& core, std::string_view top, const Target& target,
                                   std::string_view header, unsigned lane_bits) {
    const EncoderPlan plan = plan_encoder(core, target);
    std::vector<VerilogFile> files = {
        generated_file(stream_module(core, top), top_text(core, plan, top, target, lane_bits)),
        generated_file(template_module(top, "encoder"), encoder_module(core, plan, top)),
        generated_file(template_module(top, "rule_table"), rule_table_module(core, plan, top))};
    for (const char* name : {"any", "beat_delay", "event_writer", "feeder", "mux", "part_stage", "picker",
                             "position", "queue", "ram", "ring", "stage"}) {
        files.push_back(template_file(top, name));
    }
    if (std::ranges::any_of(plan.steps, [](const EncoderStep& step) { return step.or_stages == 0; })) {
        files.push_back(template_file(top, "splitter"));
    }
    if (core.clocks_per_beat > 1) files.push_back(template_file(top, "table_pacer"));
    for (VerilogFile& file : files) file.text.insert(0, header);
    return files;
}

}  // namespace weft
