#include "backend/top/encoder/encoder_writer.hpp"

#include <fmt/format.h>

#include "backend/top/encoder/lookup_writer.hpp"
#include "backend/top/encoder/ring_writer.hpp"
#include "backend/top/top_plan.hpp"
#include "backend/verilog/module_ports.hpp"
#include "backend/verilog/sections.hpp"

namespace weft {
namespace {

using namespace fmt::literals;

constexpr std::string_view encoder_ports = R"(// Turns beats of match bits into events.
// Each step cuts a word into parts, passes on those that hold a match, and appends their number to the tag.
module {top}_encoder (
    input  wire clk,
    input  wire rst,
    output wire room,  // allows a push {slack} clocks later
    input  wire push,
    input  wire [{match_msb}:0] match,{further_ports}
    input  wire [{lane_msb}:0] marker,  // these five as {top}_position gives them
    input  wire last,
    input  wire gap,
    input  wire empty,
    input  wire [{offset_msb}:0] offset,
{event_ports}    output wire event_last,
    output wire event_valid,
    input  wire event_ready
);
    wire ready_0;
    wire valid_0 = push;
    wire [{tag_msb}:0] tag_0 = {{{key}last, gap, empty, offset}};
    assign room = ready_0;
)";

constexpr std::string_view step_wires = R"(    wire valid_{next}, ready_{next};
    wire [{tag_msb}:0] tag_{next};
    wire [{word_msb}:0] word_{next};
)";

constexpr std::string_view splitter_step = R"(    {top}_splitter #(
        .ENTRIES({entries}), .PART_ENTRIES({part}), .PLANES({planes}), .INDEX_BITS({index}), .TAG_BITS({tag}), .BRISK({brisk:d})
    ) splitter_{this} (
        .clk(clk), .rst(rst), .in_valid(valid_{this}), .in_ready(ready_{this}), .in_tag(tag_{this}[{tag}-1:0]), .in_word(word_{this}),
        .out_valid(valid_{next}), .out_ready(ready_{next}), .out_tag(tag_{next}), .out_word(word_{next}));
)";

/// Gives a brisk ring a ready that comes from a register.
constexpr std::string_view buffer_step =
    R"(    {top}_stage #(.WIDTH({tag} + {word}), .BRISK(1)) stage_{this} (
        .clk(clk), .rst(rst), .in_valid(valid_{this}), .in_ready(ready_{this}), .in_data({{tag_{this}[{tag}-1:0], word_{this}}}),
        .out_valid(valid_{next}), .out_ready(ready_{next}), .out_data({{tag_{next}, word_{next}}}));
)";

constexpr std::string_view encoder_output = R"(
    wire unused_planes = |word_{step};
    wire [{row_msb}:0] row = {row};
    wire [{last_stage}:0] move;
    wire [31:0] rule_id;
    wire [{score_msb}:0] rule_base;
    {top}_rule_table rule_table (.clk(clk){load_pin}, .move(move), .row(row), .code({code}){lane_pin}, .id(rule_id), .base(rule_base));

    {top}_event_writer #(
        .LANE_BITS({lane_port}), .OFFSET_BITS({offset_bits}), .SCORE_BITS({score_bits}), .LOOKUP_STAGES({stages}), .BRISK({brisk:d})
    ) writer (
        .clk(clk), .rst(rst), .in_valid(valid_{step}), .in_ready(ready_{step}), .in_marker(row == {row_bits}'d{marker_row}),
        .in_last(tag_{step}[{last_bit}]), .in_gap(tag_{step}[{gap_bit}]), .in_empty(tag_{step}[{empty_bit}]), .in_end_zero({end_zero}),
        .in_offset(tag_{step}[{offset_bit}+:{offset_bits}]), .in_lane({lane}), .in_score({score}),
        .load(move), .rule_id(rule_id), .rule_base(rule_base),
        {event_pins},
        .event_last(event_last), .event_valid(event_valid), .event_ready(event_ready));
endmodule
)";

std::string heading(const CorePorts& core, const EncoderPlan& plan, std::string_view top) {
    const unsigned key_bits = core.coding.key_bits * core.lanes;
    std::string further;
    if (plan.field_bits > 0)
        further += fmt::format("\n    input  wire [{}:0] score,", (score_port_bits(core) * core.lanes) - 1);
    if (key_bits > 0)
        further +=
            fmt::format("\n    input  wire [{}:0] key,  // the low bits of the beat's bytes, plane by plane",
                        key_bits - 1);
    if (!core.end_zero.empty())
        further += fmt::format(
            "\n    input  wire [{}:0] end_zero,  // the matches at end 0, with a record's first beat",
            core.end_zero.size() - 1);
    if (core.reloadable) further += "\n    input  wire [63:0] load,";
    return fmt::format(fmt::runtime(encoder_ports), "top"_a = top, "further_ports"_a = further,
                       "event_ports"_a = port_declarations(event_ports(), false),
                       "slack"_a = plan.rings.front().slack,
                       "match_msb"_a = (core.rule_ids.size() * core.lanes) - 1, "lane_msb"_a = core.lanes - 1,
                       "offset_msb"_a = plan.offset_bits - 1, "tag_msb"_a = plan.rings.front().tag_bits - 1,
                       "key"_a = key_bits > 0 ? "key, " : "");
}

/// Declares `end_zero_rows`.
std::string end_zero_rows(const CorePorts& core, const EncoderPlan& plan) {
    if (core.end_zero.empty()) return "";
    const std::size_t bits = std::size_t{plan.lookup.end_zero_rows} * core.lanes;
    return fmt::format("    wire [{}:0] end_zero_rows = {};\n    wire unused_match = |match;\n", bits - 1,
                       resized("end_zero", core.end_zero.size(), bits));
}

/// Declares `score_R`, the planes of rule R's score.
std::string score_planes(const CorePorts& core, std::string_view top) {
    std::string text;
    for (std::size_t rule = 0, low = 0; rule < core.scores.size(); ++rule) {
        const unsigned bits = core.scores[rule].bits * core.lanes;
        if (bits == 0) continue;
        text += fmt::format(
            "    wire [{0}:0] score_{1};\n    {2}_transpose #(.LANES({3}), .BITS({4})) turn_{1} "
            "(.fields(score[{5}+:{6}]), .planes(score_{1}));\n",
            bits - 1, rule, top, core.lanes, core.scores[rule].bits, low, bits);
        low += bits;
    }
    return text;
}

/// The last ring's rows as a word for a splitter.
std::string first_word(const CorePorts& core, const EncoderPlan& plan) {
    std::vector<std::string> pieces;
    for (std::size_t plane = 0; plane < plan.planes; ++plane) {
        for (const std::vector<std::string>& row : plan.last_rows)
            pieces.push_back(plane < row.size() ? row[plane] : fmt::format("{}'d0", core.lanes));
    }
    const RingPlan& ring = plan.rings.back();
    for (unsigned bit = 0; bit < core.coding.key_bits; ++bit) {
        const unsigned low = ring.tag_bits + ring.index_bits - ((core.coding.key_bits - bit) * core.lanes);
        pieces.push_back(fmt::format("{{{}{{tag_{}[{}+:{}]}}}}", plan.last_rows.size(), plan.rings.size(),
                                     low, core.lanes));
    }
    const std::size_t bits = (plan.planes + core.coding.key_bits) * plan.last_rows.size() * core.lanes;
    return "\n    // Splitters\n" +
           wrapped(fmt::format("wire [{}:0] word_{} = {};", bits - 1, plan.rings.size(), joined(pieces)), 4);
}

/// With no index bits it is a buffer_step.
std::string splitter_text(const SplitterPlan& step, std::size_t number, std::size_t planes, bool is_brisk,
                          std::string_view top) {
    return fmt::format(
        fmt::runtime(std::string(step_wires).append(step.index_bits > 0 ? splitter_step : buffer_step)),
        "top"_a = top, "this"_a = number, "next"_a = number + 1, "entries"_a = step.entries,
        "part"_a = step.part_entries, "planes"_a = planes, "index"_a = step.index_bits,
        "tag"_a = step.tag_bits, "tag_msb"_a = step.tag_bits + step.index_bits - 1, "brisk"_a = is_brisk,
        "word"_a = step.entries * planes, "word_msb"_a = (step.part_entries * planes) - 1);
}

/// The tag ends with each ring's digit in turn, the row's high bits, and the lane.
std::string row_number(const EncoderPlan& plan, std::size_t step) {
    std::vector<std::string> digits;
    unsigned left = plan.row_bits;
    const auto add = [&](unsigned bits) {
        left -= bits;
        if (bits > 0) digits.push_back(fmt::format("tag_{}[{}+:{}]", step, plan.lane_bits + left, bits));
    };
    for (const RingPlan& ring : plan.rings) add(ring.index_bits);
    add(left);
    return joined(digits);
}

std::string output_instances(const CorePorts& core, const EncoderPlan& plan, std::string_view top) {
    const std::size_t step = plan.rings.size() + plan.splitters.size();
    const unsigned offset_bit = plan.row_bits + plan.lane_bits;
    const auto planes = [&](std::size_t low, unsigned count) {
        return fmt::format("word_{}[{}+:{}]", step, low, count);
    };
    std::vector<std::string> code;
    if (core.coding.key_bits > 0) code.push_back(planes(plan.planes, core.coding.key_bits));
    if (plan.lookup.code_bits > 0) code.push_back(planes(1, plan.lookup.code_bits));
    std::string score = fmt::format("{}'d0", plan.score_bits);
    if (plan.field_bits > 0) {
        const std::string field = resized(planes(1, plan.field_bits), plan.field_bits, plan.score_bits);
        const std::size_t coded = plan.lookup.coded_rows();
        score =
            coded == 0 ? field : fmt::format("row < {}'d{} ? {} : {}", plan.row_bits, coded, score, field);
    }
    const std::string lane =
        plan.lane_bits == 0 ? "1'b0" : fmt::format("tag_{}[{}:0]", step, plan.lane_bits - 1);
    const unsigned zero_rows = plan.lookup.end_zero_rows;
    return fmt::format(
        fmt::runtime(encoder_output), "lane_pin"_a = zero_rows > 0 ? fmt::format(", .lane({})", lane) : "",
        "end_zero"_a = zero_rows > 0 ? fmt::format("row < {}'d{}", plan.row_bits, zero_rows) : "1'b0",
        "top"_a = top, "step"_a = step, "row"_a = row_number(plan, step), "row_bits"_a = plan.row_bits,
        "row_msb"_a = plan.row_bits - 1, "marker_row"_a = plan.marker_row, "stages"_a = plan.lookup.stages(),
        "last_stage"_a = plan.lookup.stages() - 1, "brisk"_a = plan.is_brisk,
        "load_pin"_a = core.reloadable ? ", .load(load)" : "",
        "code"_a = code.empty() ? "1'b0" : joined(code), "lane_port"_a = std::max(plan.lane_bits, 1U),
        "lane"_a = lane, "offset_bits"_a = plan.offset_bits, "offset_bit"_a = offset_bit,
        "empty_bit"_a = offset_bit + plan.offset_bits, "gap_bit"_a = offset_bit + plan.offset_bits + 1,
        "last_bit"_a = offset_bit + plan.offset_bits + 2, "score_bits"_a = plan.score_bits,
        "score_msb"_a = plan.score_bits - 1, "score"_a = score, "event_pins"_a = connections(event_ports()));
}

}  // namespace

std::vector<VerilogFile> write_encoder(const CorePorts& core, const EncoderPlan& plan, std::string_view top) {
    std::string text = heading(core, plan, top) + end_zero_rows(core, plan) + score_planes(core, top);
    std::size_t step = 0;
    for (; step < plan.rings.size(); ++step) text += ring_text(plan, step, core.lanes, top);
    text += first_word(core, plan);
    for (const SplitterPlan& splitter : plan.splitters)
        text += splitter_text(splitter, step++, plan.planes + core.coding.key_bits, plan.is_brisk, top);

    std::vector<VerilogFile> files = {
        generated_file(template_module(top, "encoder"), text + output_instances(core, plan, top)),
        generated_file(template_module(top, "rule_table"), rule_table_module(core, plan, top))};
    const auto add = [&](const char* name) { files.push_back(template_file(top, name)); };
    for (const char* name :
         {"bank", "conveyor", "copy", "event_writer", "mux", "picker", "queue", "ram", "ring"})
        add(name);
    if (core.lanes > 1) add("any");
    if (plan.field_bits > 0) add("transpose");
    if (plan.rings.front().banks.back().stage > 0) add("delay_line");
    if (!plan.splitters.empty()) {
        add("splitter");
        add("stage");
    }
    return files;
}

}  // namespace weft
