#include "backend/top/frames/frames_writer.hpp"

#include <fmt/format.h>

#include "backend/top/frames/checks_writer.hpp"
#include "backend/top/frames/header_checks.hpp"
#include "support/interface/event.hpp"

namespace weft {
namespace {

using namespace fmt::literals;

constexpr std::string_view parser_instances = R"(
    // Only a frame's payload goes on to the core.
    wire payload_push, payload_in_last, payload_in_gap, payload_input_ready, has_fields, has_ended, is_opaque;
    wire [{lane_msb}:0] payload_in_drop;
    wire [{data_msb}:0] payload_in_data;
    wire [{field_msb}:0] fields;{unused}
    wire [31:0] length;
    {top}_frame_parser #(.LANES({bytes})) parser (
        .clk(clk), .rst(rst), .in_push(push), .in_data(in_data), .in_drop(in_drop), .in_last(in_last), .in_gap(in_gap),
        .push(payload_push), .data(payload_in_data), .drop(payload_in_drop), .last(payload_in_last), .gap(payload_in_gap),
        .has_fields(has_fields), .fields(fields), .has_ended(has_ended), .length(length), .is_opaque(is_opaque));

    // The event that ends a payload leaves with the whole frame's length and flag.
    wire frame_room, frame_is_opaque;
    wire [31:0] frame_length, payload_score;
    wire [63:0] payload_end;
    wire unused_end = |payload_end[63:32];
    assign input_ready = payload_input_ready && frame_room;
    assign event_score = payload_score | (m_axis_tlast && frame_is_opaque ? 32'd{flag} : 32'd0);
    assign event_end = {{32'd0, m_axis_tlast ? frame_length : payload_end[31:0]}};
    {top}_frame_ends #(.ADDRESS_BITS({address_bits}){style}) ends (
        .clk(clk), .rst(rst), .room(frame_room), .enters(s_axis_tvalid && s_axis_tready && s_axis_tlast),
        .push(has_ended), .in_length(length), .in_opaque(is_opaque),
        .leaves(m_axis_tvalid && m_axis_tready && m_axis_tlast), .length(frame_length), .is_opaque(frame_is_opaque));
)";

constexpr std::string_view mask_instance = R"(
    // One clock later again, without the matches of rules that are for other frames.
    wire [{match_msb}:0] masked_match;{end_zero_wire}
    {top}_header_mask mask (
        .clk(clk), .rst(rst), .has_fields(has_fields), .fields(fields), .enable(enable), .opens(fed_valid && fed_first),
        .match(match), .masked_match(masked_match){end_zero_pins});
)";

}  // namespace

std::string parser_wires(const CorePorts& core, const InputPlan& input, std::string_view top) {
    if (!core.frames) return "";
    return fmt::format(
        fmt::runtime(parser_instances), "top"_a = top, "bytes"_a = input.bytes,
        "lane_msb"_a = input.bytes - 1, "data_msb"_a = (8 * input.bytes) - 1,
        "field_msb"_a = frame_field_bits() - 1, "flag"_a = event::opaque_flag,
        "unused"_a = masks_matches(core) ? "" : "\n    wire unused_fields = |{has_fields, fields};",
        "address_bits"_a = input.frame_address_bits, "style"_a = ram_style(input.has_frames_in_luts));
}

std::string mask_wires(const CorePorts& core, const EncoderPlan& plan, std::string_view top) {
    if (!masks_matches(core)) return "";
    const bool has_end_zero = !core.end_zero.empty();
    std::string text = fmt::format(
        fmt::runtime(mask_instance), "top"_a = top, "match_msb"_a = (core.rule_ids.size() * core.lanes) - 1,
        "end_zero_wire"_a =
            has_end_zero ? fmt::format("\n    wire [{}:0] masked_end_zero;", core.end_zero.size() - 1) : "",
        "end_zero_pins"_a = has_end_zero ? ", .end_zero(end_zero), .masked_end_zero(masked_end_zero)" : "");
    const auto delay = [&](std::string_view name, std::size_t bits) {
        if (bits == 0) return;
        text += fmt::format("    reg [{0}:0] masked_{1};\n    always @(posedge clk) masked_{1} <= {1};\n",
                            bits - 1, name);
    };
    for (const char* name : {"due_push", "due_last", "due_gap", "due_empty"}) delay(name, 1);
    delay("due_marker", core.lanes);
    delay("due_offset", plan.offset_bits);
    delay("due_key", std::size_t{core.coding.key_bits} * core.lanes);
    delay("score", score_port_bits(core) * core.lanes);
    return text;
}

std::vector<VerilogFile> frame_files(const CorePorts& core, const InputPlan& input, std::string_view top) {
    if (!core.frames) return {};
    std::vector<VerilogFile> files;
    if (masks_matches(core)) files = write_header_checks(core, input, top);
    for (const char* name : {"frame_parser", "frame_head", "frame_seeker", "frame_link", "frame_extension",
                             "frame_transport", "frame_cutter", "frame_fields", "frame_ends", "delay_line"})
        files.push_back(template_file(top, name));
    return files;
}

}  // namespace weft
