#include <algorithm>
#include <iterator>
#include <utility>

#include <fmt/format.h>

#include "backend/top/encoder/encoder_writer.hpp"
#include "backend/top/end_zero_writer.hpp"
#include "backend/top/frames/frames_writer.hpp"
#include "backend/top/frames/header_checks.hpp"
#include "backend/top/top.hpp"
#include "backend/top/top_plan.hpp"
#include "backend/verilog/delay_line.hpp"
#include "backend/verilog/module_ports.hpp"
#include "support/sort_unique.hpp"

namespace weft {
namespace {

using namespace fmt::literals;

// The attributes are for Vivado's IP packager, which would otherwise take the reset to be active low.
constexpr std::string_view top_module = R"(// {records} in, and for each a packet of its matches out.
module {top} (
    (* X_INTERFACE_INFO = "xilinx.com:signal:clock:1.0 clk CLK" *)
    (* X_INTERFACE_PARAMETER = "ASSOCIATED_BUSIF s_axis:m_axis{further_bus}, ASSOCIATED_RESET rst" *)
{clock}    (* X_INTERFACE_INFO = "xilinx.com:signal:reset:1.0 rst RST" *)
    (* X_INTERFACE_PARAMETER = "POLARITY ACTIVE_HIGH" *)
{ports});
    wire input_ready;
{event_wires}    assign m_axis_tdata = {event_word};
{part_wires}{handshakes}
    wire push, in_last, in_gap;
    wire {keep_range} in_drop;
    wire {data_range} in_data;
    {top}_{front} #(.LANES({bytes})) {front} (
        .clk(clk), .rst(rst), .taken(s_axis_tvalid && s_axis_tready),
        .in_data(s_axis_tdata), .in_keep(s_axis_tkeep), .in_last(s_axis_tlast),
        .push(push), .data(in_data), .drop(in_drop), .last(in_last), .gap(in_gap));
{parser}
    wire room, {busy_wire}enable, fed_valid, fed_first, fed_last, fed_gap;
    wire {keep_range} fed_keep;
    wire {data_range} fed_data;{step_logic}
    {top}_feeder #(.LANES({bytes}), .LATENCY({latency}), .SLACK({slack}), .ADDRESS_BITS({queue_bits}){style}) feeder (
        .clk(clk), .rst(rst), .room({cut}input_ready),
        .push({cut}push), .in_data({cut}in_data), .in_drop({cut}in_drop), .in_last({cut}in_last), .in_gap({cut}in_gap),
        .step(step), .enable(enable), .valid(fed_valid), .first(fed_first), .last(fed_last), .gap(fed_gap),
        .keep(fed_keep), .data(fed_data));

{core_beat}
    wire [{match_msb}:0] match;{score_wire}{probe_wire}
    {top}_core{relayed} core (
        .clk(clk), .enable(enable), .first(first), .keep({keep}), .data({data}), .match(match){score_pin}{load_pin}{probe_pin});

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
{keys}
    // All that again, on the clock when the matches come.
    wire due_push, due_last, due_gap, due_empty;
    wire [{lane_msb}:0] due_marker;
    wire [{offset_msb}:0] due_offset;
{due}{end_zero}{mask}
    {top}_encoder encoder (
        .clk(clk), .rst(rst), .room(room), .push({m}due_push), .match({m}match){encoder_pins},
        .marker({m}due_marker), .last({m}due_last), .gap({m}due_gap), .empty({m}due_empty), .offset({m}due_offset),
        {event_pins});
{event_parts}endmodule
)";

constexpr std::string_view plain_handshakes = "    assign s_axis_tready = input_ready{};\n";

constexpr std::string_view reload_handshakes = R"(
    // The rules can be replaced over AXI4-Lite, while the input is held back.
    wire open;
    wire [63:0] load;
    assign s_axis_tready = input_ready && open;
    {top}_table_port #(.IDENTITY(64'h{identity:016x}), .BLOCK_BITS({block_bits})) port (
        .clk(clk), .rst(rst),
        {bus_pins},
        .beat_in(s_axis_tvalid && s_axis_tready && (s_axis_tlast || |s_axis_tkeep)), .beat_is_last(s_axis_tlast),
        .record_out(m_axis_tvalid && m_axis_tready && m_axis_tlast), .open(open), .load(load));
)";

constexpr std::string_view key_planes = R"(
    // The low bits of each byte, which tell apart the rules that share a code.
    wire [{data_msb}:0] data_planes;
    wire unused_planes = |data_planes;
    wire [{msb}:0] key, due_key;
    {top}_transpose #(.LANES({lanes}), .BITS(8)) turn (.fields(fed_data), .planes(data_planes));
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
                       "block_bits"_a = reload.block_bits,
                       "bus_pins"_a = connections(bus_ports(), ",\n        "));
}

/// Declares `first`, `keep` and `data`: the feeder's beat, delayed if the core is quicker than its notes.
std::string core_beat(const InputPlan& input, std::string_view top) {
    constexpr std::string_view fed = "{fed_first, fed_keep, fed_data}";
    constexpr std::string_view beat = "{first, keep, data}";
    const std::string wires = fmt::format("    wire first;\n    wire [{}:0] keep;\n    wire [{}:0] data;\n",
                                          input.bytes - 1, 8 * input.bytes - 1);
    return wires +
           delay_line_text({"wait_for_notes", fed, beat, (9 * input.bytes) + 1, input.note_wait}, top);
}

std::string note_delay(const InputPlan& input, std::string_view top) {
    constexpr std::string_view noted = "{noted_valid, noted_last, noted_gap, noted_count}";
    constexpr std::string_view late = "{late_valid, late_last, late_gap, late_count}";
    if (input.note_delay() == 0) return fmt::format("    assign {} = {};", late, noted);
    return fmt::format(
        "    {}_beat_delay #(.WIDTH({}), .DEPTH({}){}) beat_delay (\n"
        "        .clk(clk), .rst(rst), .enable(enable), .in_data({}),\n        .out_data({}));",
        top, input.note_bits(), input.note_delay(), ram_style(input.is_in_luts), noted, late);
}

/// Declares `step`, which lets the feeder go on.
std::string step_logic(const CorePorts& core, const InputPlan& input, std::string_view top,
                       EventParts parts) {
    std::string text;
    std::string step = core.can_be_busy ? "room && !busy" : "room";
    if (parts.has_hash) step += " && hash_room";
    if (input.relays_room)
        text = fmt::format("\n    reg room_q;\n    always @(posedge clk) room_q <= {};",
                           std::exchange(step, "room_q"));
    if (core.clocks_per_beat > 1) {
        text += fmt::format(
            "\n    wire pace;\n    {}_table_pacer #(.CLOCKS({})) pacer (.clk(clk), .rst(rst), .pulse(pace));",
            top, core.clocks_per_beat);
        step += " && pace";
    }
    return text + fmt::format("\n    wire step = {};", step);
}

/// Declares `key` and `due_key`, if the encoder wants them.
std::string key_wires(const CorePorts& core, const InputPlan& input, std::string_view top) {
    const unsigned bits = core.coding.key_bits * core.lanes;
    if (bits == 0) return "";
    return fmt::format(fmt::runtime(key_planes), "top"_a = top, "lanes"_a = core.lanes, "msb"_a = bits - 1,
                       "data_msb"_a = (8 * core.lanes) - 1) +
           delay_line_text(
               {"key_delay", fmt::format("data_planes[{}:0]", bits - 1), "key", bits, input.latency}, top);
}

/// Delays what the encoder must know of a beat by as many clocks as the core's relays delay its matches.
std::string due_wires(const CorePorts& core, const EncoderPlan& plan, std::string_view top) {
    const unsigned key_bits = core.coding.key_bits * core.lanes;
    const std::string now =
        fmt::format("{{enable && valid, {}marker, last, gap, empty, offset}}", key_bits > 0 ? "key, " : "");
    const std::string due =
        fmt::format("{{due_push, {}due_marker, due_last, due_gap, due_empty, due_offset}}",
                    key_bits > 0 ? "due_key, " : "");
    const std::size_t bits = 4 + key_bits + core.lanes + plan.offset_bits;
    return delay_line_text({"relay_delay", now, due, bits, core.relays, "1'b1"}, top);
}

/// Those that only some encoders have. `masked` begins the names of the signals that come with the matches.
std::string encoder_pins(const CorePorts& core, std::string_view masked) {
    std::string pins;
    if (score_port_bits(core) > 0) pins += fmt::format(", .score({}score)", masked);
    if (core.reloadable) pins += ", .load(load)";
    if (core.coding.key_bits > 0) pins += fmt::format(", .key({}due_key)", masked);
    if (!core.end_zero.empty()) pins += fmt::format(", .end_zero({}end_zero)", masked);
    return pins;
}

const char* front_cell(const InputPlan& input) {
    return input.has_packer ? "packer" : "intake";
}

std::string top_text(const CorePorts& core, const InputPlan& input, const EncoderPlan& plan,
                     std::string_view top, unsigned lane_bits, const Reload& reload, EventParts parts) {
    const unsigned bytes = input.bytes;
    const std::vector<ModulePort> ports = top_ports(bytes, core.reloadable);
    const bool packed = lane_bits != 8;
    const std::string_view masked = masks_matches(core) ? "masked_" : "";
    const std::size_t score_bits = score_port_bits(core) * core.lanes;
    const std::string event_pins =
        (core.frames ? std::string(frame_event_pins) : connections(event_ports())) +
        ",\n        .event_last(m_axis_tlast), .event_valid(m_axis_tvalid), .event_ready(m_axis_tready)";
    return fmt::format(
        fmt::runtime(top_module), "top"_a = top, "further_bus"_a = core.reloadable ? ":s_axil" : "",
        "clock"_a = port_declarations(std::span(ports).first(1), false),
        "ports"_a = port_declarations(std::span(ports).subspan(1)),
        "event_wires"_a = wire_declarations(event_ports(), "    "), "event_word"_a = event_word(),
        "event_pins"_a = encoder_event_pins(parts, event_pins), "part_wires"_a = event_part_wires(parts),
        "event_parts"_a = event_part_instances(parts, event_pins, top),
        "handshakes"_a = core.reloadable
                             ? reload_text(reload, top)
                             : fmt::format(plain_handshakes, parts.has_screen ? " && screen_room" : ""),
        "step_logic"_a = step_logic(core, input, top, parts), "style"_a = ram_style(input.is_in_luts),
        "keys"_a = key_wires(core, input, top), "due"_a = due_wires(core, plan, top),
        "relayed"_a = core.relays > 0 ? " #(.RELAY_ENABLE(1))" : "",
        "encoder_pins"_a = encoder_pins(core, masked), "m"_a = masked, "mask"_a = mask_wires(core, plan, top),
        "records"_a = core.frames ? "Ethernet frames" : "Records",
        "parser"_a = parser_wires(core, input, top), "cut"_a = core.frames ? "payload_" : "",
        "busy_wire"_a = core.can_be_busy ? "busy, " : "", "end_zero"_a = end_zero_wires(core),
        "probe_wire"_a = core.probes == 0 ? "" : fmt::format("\n    wire [{}:0] probe;", core.probes - 1),
        "probe_pin"_a = core.probes == 0 ? "" : ", .probe(probe)", "front"_a = front_cell(input),
        "load_pin"_a = core.reloadable    ? ", .load(load)"
                       : core.can_be_busy ? ", .rst(rst), .busy(busy)"
                                          : "",
        "bytes"_a = bytes, "lanes"_a = core.lanes, "data_range"_a = fmt::format("[{}:0]", 8 * bytes - 1),
        "keep_range"_a = fmt::format("[{}:0]", bytes - 1), "latency"_a = input.latency,
        "slack"_a = input.slack, "queue_bits"_a = input.queue_address_bits,
        "core_beat"_a = core_beat(input, top) + (packed ? unpacking_wires(core.lanes, lane_bits) : ""),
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
                                   std::string_view header, unsigned lane_bits, const Reload& reload,
                                   EventParts parts) {
    const InputPlan input = plan_input(core, target, lane_bits);
    const EncoderPlan plan = plan_encoder(core, target, input);
    std::vector<VerilogFile> files = write_encoder(core, plan, top);
    files.push_back(
        generated_file(std::string(top), top_text(core, input, plan, top, lane_bits, reload, parts)));
    for (const char* name : {front_cell(input), "beat_notes", "feeder", "lane_count", "position"})
        files.push_back(template_file(top, name));
    if (input.note_wait > 0 || core.relays > 0 || core.coding.key_bits > 0)
        files.push_back(template_file(top, "delay_line"));
    if (input.note_delay() > 0) files.push_back(template_file(top, "beat_delay"));
    if (core.clocks_per_beat > 1) files.push_back(template_file(top, "table_pacer"));
    if (core.reloadable) files.push_back(template_file(top, "table_port"));
    if (core.coding.key_bits > 0) files.push_back(template_file(top, "transpose"));
    std::ranges::move(frame_files(core, input, top), std::back_inserter(files));
    sort_unique(files, &VerilogFile::name);
    for (VerilogFile& file : files) file.text.insert(0, header);
    return files;
}

}  // namespace weft
