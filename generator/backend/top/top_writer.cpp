#include <algorithm>

#include <fmt/format.h>

#include "backend/top/encoder_writer.hpp"
#include "backend/top/top.hpp"
#include "backend/top/top_plan.hpp"
#include "backend/verilog/module_ports.hpp"

namespace weft {
namespace {

using namespace fmt::literals;

// The attributes are for Vivado's IP packager, which would otherwise take the reset to be active low.
constexpr std::string_view top_module = R"(// Records in, and for each a packet of its matches out.
module {top} (
    (* X_INTERFACE_INFO = "xilinx.com:signal:clock:1.0 clk CLK" *)
    (* X_INTERFACE_PARAMETER = "ASSOCIATED_BUSIF s_axis:m_axis{further_bus}, ASSOCIATED_RESET rst" *)
{clock}    (* X_INTERFACE_INFO = "xilinx.com:signal:reset:1.0 rst RST" *)
    (* X_INTERFACE_PARAMETER = "POLARITY ACTIVE_HIGH" *)
{ports});
    wire input_ready, event_valid, event_ready;
{event_wires}    assign m_axis_tdata = {event_word};
{handshakes}
    wire push, in_last, in_gap;
    wire {keep_range} in_drop;
    wire {data_range} in_data;
    {top}_{front} #(.LANES({bytes})) {front} (
        .clk(clk), .rst(rst), .taken(s_axis_tvalid && s_axis_tready),
        .in_data(s_axis_tdata), .in_keep(s_axis_tkeep), .in_last(s_axis_tlast),
        .push(push), .data(in_data), .drop(in_drop), .last(in_last), .gap(in_gap));

    wire room, {busy_wire}enable, fed_valid, fed_first, fed_last, fed_gap;
    wire {keep_range} fed_keep;
    wire {data_range} fed_data;{pacer}
    {top}_feeder #(.LANES({bytes}), .LATENCY({latency}), .SLACK({slack}), .ADDRESS_BITS({queue_bits})) feeder (
        .clk(clk), .rst(rst), .room(input_ready),
        .push(push), .in_data(in_data), .in_drop(in_drop), .in_last(in_last), .in_gap(in_gap),
        .step({step}), .enable(enable), .valid(fed_valid), .first(fed_first), .last(fed_last), .gap(fed_gap),
        .keep(fed_keep), .data(fed_data));

{core_beat}
    wire [{match_msb}:0] match;{score_wire}
    {top}_core core (
        .clk(clk), .enable(enable), .first(first), .keep({keep}), .data({data}), .match(match){score_pin}{load_pin});

    // Beside the core, and as slow as it is: what the encoder must know of each beat.
    wire noted_valid, noted_last, noted_gap, late_valid, late_last, late_gap, valid, last, gap, empty;
    wire [{count_msb}:0] noted_count, late_count;
    wire [{lane_msb}:0] marker;
    wire [{offset_msb}:0] offset;
    {top}_beat_notes #(.LANES({bytes}), .STAGES({note_stages})) notes (
        .clk(clk), .rst(rst), .enable(enable),
        .in_valid(fed_valid), .in_last(fed_last), .in_gap(fed_gap), .in_keep(fed_keep),
        .valid(noted_valid), .last(noted_last), .gap(noted_gap), .count(noted_count));
{note_delay}
    {top}_position #(.LANES({lanes}), .OFFSET_BITS({offset_bits})) position (
        .clk(clk), .rst(rst), .enable(enable),
        .in_valid(late_valid), .in_last(late_last), .in_gap(late_gap), .in_count({lane_count}),
        .valid(valid), .last(last), .gap(gap), .empty(empty), .offset(offset), .marker(marker));

    {top}_encoder encoder (
        .clk(clk), .rst(rst), .room(room), .push(enable && valid), .match(match){score_pin},
        .marker(marker), .last(last), .gap(gap), .empty(empty), .offset(offset),
        {event_pins},
        .event_last(m_axis_tlast), .event_valid(event_valid), .event_ready(event_ready));
endmodule
)";

constexpr std::string_view plain_handshakes =
    "    assign {s_axis_tready, m_axis_tvalid, event_ready} = {input_ready, event_valid, m_axis_tready};\n";

constexpr std::string_view reload_handshakes = R"(
    // The rules can be replaced over AXI4-Lite, while the input is held back.
    wire open;
    wire [63:0] load;
    assign s_axis_tready = input_ready && open;
    assign event_ready = m_axis_tvalid && m_axis_tready;
    {top}_table_port #(.IDENTITY(64'h{identity:016x}), .BLOCK_BITS({block_bits})) port (
        .clk(clk), .rst(rst),
        {bus_pins},
        .beat_in(s_axis_tvalid && s_axis_tready && (s_axis_tlast || |s_axis_tkeep)), .beat_is_last(s_axis_tlast),
        .record_out(event_ready && m_axis_tlast), .open(open), .load(load));

    // The encoder names a slot, and the event waits a clock for that slot's rule id.
    wire [31:0] slot;
    wire unused_slot = |slot;
    reg valid_q;
    assign m_axis_tvalid = valid_q;
    {top}_ids ids (.clk(clk), .load(load), .read(1'b1), .address(slot[{slot_bits}-1:0]), .data(event_rule));
    always @(posedge clk) valid_q <= !rst && event_valid && !event_ready;
)";

/// Declares `lane_keep` and `lane_data`, which give each symbol of a packed byte a lane.
std::string unpacking_wires(unsigned lanes, unsigned lane_bits) {
    const unsigned per_byte = 8 / lane_bits;
    std::string text =
        fmt::format("    wire [{}:0] lane_keep;\n    wire [{}:0] lane_data;\n", lanes - 1, 8 * lanes - 1);
    for (unsigned lane = 0; lane < lanes; ++lane) {
        const unsigned byte = lane / per_byte;
        text += fmt::format(
            "    assign {{lane_keep[{}], lane_data[{}+:8]}} = {{keep[{}], {}'d0, data[{}+:{}]}};\n", lane,
            8 * lane, byte, 8 - lane_bits, 8 * (byte + 1) - lane_bits * (lane % per_byte + 1), lane_bits);
    }
    return text;
}

std::string reload_text(const Reload& reload, std::string_view top) {
    return fmt::format(fmt::runtime(reload_handshakes), "top"_a = top, "identity"_a = reload.identity,
                       "block_bits"_a = reload.block_bits, "slot_bits"_a = reload.slot_bits,
                       "bus_pins"_a = connections(bus_ports(), ",\n        "));
}

std::string event_pins(const CorePorts& core) {
    const std::vector<ModulePort> fields = event_ports();
    return core.reloadable ? ".event_rule(slot), " + connections(std::span(fields).subspan(1))
                           : connections(fields);
}

/// Declares `first`, `keep` and `data`: the feeder's beat, delayed if the core is quicker than its notes.
std::string core_beat(const CorePorts& core, const InputPlan& input, std::string_view top) {
    constexpr std::string_view fed = "{fed_first, fed_keep, fed_data}";
    constexpr std::string_view beat = "{first, keep, data}";
    const std::string wires = fmt::format("    wire first;\n    wire [{}:0] keep;\n    wire [{}:0] data;\n",
                                          input.bytes - 1, 8 * input.bytes - 1);
    if (input.latency == core.latency) return fmt::format("{}    assign {} = {};\n", wires, beat, fed);
    return fmt::format(
        "{}    {}_delay_line #(.WIDTH({}), .DEPTH({})) wait_for_notes (\n"
        "        .clk(clk), .enable(enable), .in_data({}), .out_data({}));\n",
        wires, top, 9 * input.bytes + 1, input.latency - core.latency, fed, beat);
}

std::string note_delay(const InputPlan& input, std::string_view top) {
    constexpr std::string_view noted = "{noted_valid, noted_last, noted_gap, noted_count}";
    constexpr std::string_view late = "{late_valid, late_last, late_gap, late_count}";
    if (input.note_delay() == 0) return fmt::format("    assign {} = {};", late, noted);
    return fmt::format(
        "    {}_beat_delay #(.WIDTH({}), .DEPTH({})) beat_delay (\n"
        "        .clk(clk), .rst(rst), .enable(enable), .in_data({}),\n        .out_data({}));",
        top, input.note_bits(), input.note_delay(), noted, late);
}

const char* front_cell(const InputPlan& input) {
    return input.has_packer ? "packer" : "intake";
}

std::string top_text(const CorePorts& core, const InputPlan& input, const EncoderPlan& plan,
                     std::string_view top, unsigned lane_bits, const Reload& reload) {
    const unsigned bytes = input.bytes;
    const std::vector<ModulePort> ports = top_ports(bytes, core.reloadable);
    const bool packed = lane_bits != 8;
    const std::size_t score_bits = score_port_bits(core) * core.lanes;
    const bool paced = core.clocks_per_beat > 1;
    const std::string pacer = fmt::format(
        "\n    wire pace;\n    {}_table_pacer #(.CLOCKS({})) pacer (.clk(clk), .rst(rst), .pulse(pace));",
        top, core.clocks_per_beat);
    return fmt::format(
        fmt::runtime(top_module), "top"_a = top, "further_bus"_a = core.reloadable ? ":s_axil" : "",
        "clock"_a = port_declarations(std::span(ports).first(1), false),
        "ports"_a = port_declarations(std::span(ports).subspan(1)),
        "event_wires"_a = wire_declarations(event_ports(), "    "), "event_word"_a = event_word(),
        "event_pins"_a = event_pins(core),
        "handshakes"_a = core.reloadable ? reload_text(reload, top) : std::string(plain_handshakes),
        "pacer"_a = paced ? pacer : "", "busy_wire"_a = core.can_be_busy ? "busy, " : "",
        "step"_a = fmt::format("room{}{}", paced ? " && pace" : "", core.can_be_busy ? " && !busy" : ""),
        "front"_a = front_cell(input),
        "load_pin"_a = core.reloadable    ? ", .load(load)"
                       : core.can_be_busy ? ", .rst(rst), .busy(busy)"
                                          : "",
        "bytes"_a = bytes, "lanes"_a = core.lanes, "data_range"_a = fmt::format("[{}:0]", 8 * bytes - 1),
        "keep_range"_a = fmt::format("[{}:0]", bytes - 1), "latency"_a = input.latency,
        "slack"_a = input.slack, "queue_bits"_a = input.queue_address_bits,
        "core_beat"_a = core_beat(core, input, top) + (packed ? unpacking_wires(core.lanes, lane_bits) : ""),
        "keep"_a = packed ? "lane_keep" : "keep", "data"_a = packed ? "lane_data" : "data",
        "match_msb"_a = core.rule_ids.size() * core.lanes - 1, "lane_msb"_a = core.lanes - 1,
        "score_wire"_a = score_bits == 0 ? "" : fmt::format("\n    wire [{}:0] score;", score_bits - 1),
        "score_pin"_a = score_bits == 0 ? "" : ", .score(score)", "count_msb"_a = input.count_bits() - 1,
        "note_stages"_a = input.note_stages, "note_delay"_a = note_delay(input, top),
        "lane_count"_a =
            packed ? fmt::format("{{late_count, {}'d0}}", bits_to_number(8 / lane_bits)) : "late_count",
        "offset_bits"_a = plan.offset_bits, "offset_msb"_a = plan.offset_bits - 1);
}

}  // namespace

std::vector<VerilogFile> write_top(const CorePorts& core, std::string_view top, const Target& target,
                                   std::string_view header, unsigned lane_bits, const Reload& reload) {
    const EncoderPlan plan = plan_encoder(core, target);
    const InputPlan input = plan_input(core, target, lane_bits);
    std::vector<VerilogFile> files = {
        generated_file(std::string(top), top_text(core, input, plan, top, lane_bits, reload)),
        generated_file(template_module(top, "encoder"), encoder_module(core, plan, top)),
        generated_file(template_module(top, "rule_table"), rule_table_module(core, plan, top))};
    for (const char* name : {front_cell(input), "any", "beat_notes", "event_writer", "feeder", "lane_count",
                             "mux", "part_stage", "picker", "position", "queue", "ram", "ring", "stage"}) {
        files.push_back(template_file(top, name));
    }
    if (std::ranges::any_of(plan.steps, [](const EncoderStep& step) { return step.or_stages == 0; })) {
        files.push_back(template_file(top, "splitter"));
    }
    if (input.latency > core.latency) files.push_back(template_file(top, "delay_line"));
    if (input.note_delay() > 0) files.push_back(template_file(top, "beat_delay"));
    if (core.clocks_per_beat > 1) files.push_back(template_file(top, "table_pacer"));
    if (core.reloadable) files.push_back(template_file(top, "table_port"));
    for (VerilogFile& file : files) file.text.insert(0, header);
    return files;
}

}  // namespace weft
