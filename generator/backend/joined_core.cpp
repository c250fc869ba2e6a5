#include "backend/joined_core.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include <fmt/format.h>

#include "backend/verilog/module_ports.hpp"
#include "support/printable.hpp"

namespace weft {
namespace {

using namespace fmt::literals;

constexpr std::string_view joined_text = R"(// Bit r*{lanes} + i of `match`: rule r ends on lane i.
// `enable` may be high on one clock in {clocks}. On those clocks the outputs belong to the beat {latency} such clocks earlier.
{heading}{ports});
{relays}{body}endmodule
)";

constexpr std::string_view relayed_heading =
    R"(// With RELAY_ENABLE, `enable` has few readers: all is as if the latency were {rest}, and the outputs and `enable`
// were then delayed by {relays} clocks.
module {top}_core #(
    parameter RELAY_ENABLE = 0
) (
)";

/// Whether the core's outputs are the part's, as they are.
bool is_whole(const CorePart& part, const JoinedCore& core) {
    if (part.ports.reloadable) return true;
    if (core.parts.size() > 1 || part.rules.size() != core.rule_count) return false;
    for (std::size_t output = 0; output < part.rules.size(); ++output) {
        if (part.rules[output] != output && part.rules[output] != no_rule) return false;
    }
    return true;
}

/// The part's instance behind the relay `node`, with a wire PART_PORT for each of its outputs.
std::string part_instance(const CorePart& part, std::size_t node, std::string_view top) {
    const unsigned lanes = part.ports.lanes;
    std::string pins = fmt::format(
        ".clk(clk), .enable(enable_{0}), .first(beat_{0}[{1}]), .keep(beat_{0}[{2}+:{3}]), "
        ".data(beat_{0}[0+:{2}])",
        node, 9 * lanes, 8 * lanes, lanes);
    if (part.ports.can_be_busy) pins += ", .rst(rst)";
    std::vector<ModulePort> outputs;
    for (ModulePort port : core_ports(part.ports)) {
        if (port.is_input || port.name == "probe") continue;
        pins += fmt::format(",\n        .{0}({1}_{0})", port.name, part.name);
        port.name.insert(0, part.name + "_");
        outputs.push_back(std::move(port));
    }
    return fmt::format("\n{}    {} {}_part (\n        {});\n", wire_declarations(outputs, "    "),
                       template_module(top, part.name), part.name, pins);
}

/// Wires the part's outputs to those of its rules. `score_at` has where each rule's scores begin, and the
/// end.
std::string output_wires(const CorePart& part, std::span<const std::size_t> score_at,
                         std::span<const Rule> rules) {
    const std::size_t lanes = part.ports.lanes;
    std::string text;
    if (std::ranges::count(part.rules, no_rule) > 0)
        text = fmt::format("    wire unused_{0} = |{0}_match;\n", part.name);
    // Such a part has no port for them: they are lane 0 of its outputs.
    for (std::size_t probe = 0; probe < part.ports.probes; ++probe)
        text += fmt::format("    assign probe[{}] = {}_match[{}];\n", probe, part.name, probe * lanes);
    std::size_t own_score_at = 0;
    for (std::size_t output = 0; output < part.rules.size(); ++output) {
        const RuleIndex index = part.rules[output];
        if (index == no_rule) continue;
        const Rule& rule = rules[index];
        text += fmt::format("    assign match[{0}+:{3}] = {1}_match[{2}+:{3}];  // rule {4}: \"{5}\"\n",
                            index * lanes, part.name, output * lanes, lanes, rule.id,
                            printable(rule.text.empty() ? rule.name : rule.text, 60));
        if (const std::size_t bits = score_at[index + 1] - score_at[index]) {
            text += fmt::format("    assign score[{0}+:{3}] = {1}_score[{2}+:{3}];\n", score_at[index],
                                part.name, std::exchange(own_score_at, own_score_at + bits), bits);
        }
    }
    return text;
}

/// Drives the outputs of the rules that no part has, since they match only at end 0.
std::string silent_wires(const JoinedCore& core) {
    std::vector<bool> is_driven(core.rule_count);
    for (const CorePart& part : core.parts) {
        for (const RuleIndex rule : part.rules) {
            if (rule != no_rule) is_driven[rule] = true;
        }
    }
    std::string text;
    for (std::size_t rule = 0; rule < is_driven.size(); ++rule) {
        if (!is_driven[rule])
            text += fmt::format("    assign match[{0}+:{1}] = {1}'d0;\n", rule * core.ports.lanes,
                                core.ports.lanes);
    }
    return text;
}

}  // namespace

JoinedCore join_parts(std::vector<CorePart> parts, std::span<const Rule> rules) {
    std::ranges::stable_sort(parts, std::greater(), [](const CorePart& part) { return part.ports.latency; });
    std::vector<unsigned> latencies;
    latencies.reserve(parts.size());
    for (const CorePart& part : parts) latencies.push_back(part.ports.latency);
    RelayTree relays = plan_relays(latencies);

    CorePorts ports = parts.front().ports;
    ports.relays = relays.depth;
    ports.latency += relays.depth;
    if (!ports.reloadable) {
        ports.rule_ids.clear();
        for (const Rule& rule : rules) ports.rule_ids.push_back(rule.id);
        ports.scores.assign(rules.size(), {});
    }
    for (const CorePart& part : parts) {
        ports.clocks_per_beat = std::max(ports.clocks_per_beat, part.ports.clocks_per_beat);
        ports.probes = std::max(ports.probes, part.ports.probes);
        ports.can_be_busy |= part.ports.can_be_busy;
        ports.look_ahead = std::max(ports.look_ahead, part.ports.look_ahead);
        for (std::size_t output = 0; output < part.rules.size(); ++output) {
            if (part.rules[output] != no_rule) ports.scores[part.rules[output]] = part.ports.scores[output];
        }
    }
    return {std::move(parts), std::move(ports), rules.size(), std::move(relays)};
}

std::vector<VerilogFile> write_joined_core(const JoinedCore& core, std::span<const Rule> rules,
                                           std::string_view top, std::string_view header) {
    if (is_whole(core.parts.front(), core)) return core.parts.front().write({rules, top, "core", header});

    const CorePorts& ports = core.ports;
    std::vector<std::size_t> score_at = {0};
    for (const ScoreField& field : ports.scores)
        score_at.push_back(score_at.back() + (std::size_t{field.bits} * ports.lanes));
    std::vector<VerilogFile> files;
    std::string body = silent_wires(core);
    std::string busy;
    for (std::size_t index = 0; index < core.parts.size(); ++index) {
        const CorePart& part = core.parts[index];
        body += part_instance(part, core.relays.leaves[index], top) + output_wires(part, score_at, rules);
        if (part.ports.can_be_busy) busy += fmt::format("{}{}_busy", busy.empty() ? "" : " || ", part.name);
        std::ranges::move(part.write({rules, top, part.name, header}), std::back_inserter(files));
    }
    if (!busy.empty())
        body += fmt::format(
            "\n    reg busy_q;\n    assign busy = busy_q;\n    always @(posedge clk) busy_q <= {};\n", busy);
    if (ports.relays > 0)
        files.insert(files.end(), {template_file(top, "relay"), template_file(top, "copy")});
    if (core.parts.back().ports.latency < core.parts.front().ports.latency)
        files.push_back(template_file(top, "delay_line"));

    const std::string heading =
        fmt::format(fmt::runtime(ports.relays > 0 ? relayed_heading : "module {top}_core (\n"), "top"_a = top,
                    "rest"_a = ports.latency - ports.relays, "relays"_a = ports.relays);
    const std::string text =
        fmt::format(fmt::runtime(joined_text), "heading"_a = heading, "lanes"_a = ports.lanes,
                    "clocks"_a = ports.clocks_per_beat, "latency"_a = ports.latency,
                    "ports"_a = port_declarations(core_ports(ports)),
                    "relays"_a = relay_text(core.relays, ports.lanes, top), "body"_a = body);
    files.emplace_back(generated_file(template_module(top, "core"), text)).text.insert(0, header);
    return files;
}

}  // namespace weft
