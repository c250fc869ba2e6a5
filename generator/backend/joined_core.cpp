#include "backend/joined_core.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include <fmt/format.h>

#include "backend/verilog/module_ports.hpp"
#include "netlist/schedule/registers.hpp"
#include "support/printable.hpp"

namespace weft {
namespace {

using namespace fmt::literals;

constexpr std::string_view joined_text = R"(// Bit r*{lanes} + i of `match`: rule r ends on lane i.
// `enable` may be high on one clock in {clocks}. On those clocks the outputs belong to the beat {latency} such clocks earlier.
module {top}_core (
{ports});{body}endmodule
)";

/// Whether the core's outputs are the part's, as they are.
bool is_whole(const CorePart& part, const JoinedCore& core) {
    return part.ports.reloadable || (core.parts.size() == 1 && part.rules.size() == core.rule_count &&
                                     std::ranges::is_sorted(part.rules));
}

/// The part's instance, with a wire PART_PORT for each port that is its own.
std::string part_instance(const CorePart& part, const JoinedCore& core, std::string_view top) {
    std::vector<ModulePort> own;
    std::string pins;
    for (ModulePort port : core_ports(part.ports)) {
        const bool is_shared = port.name == "clk" || port.name == "enable" || port.name == "rst";
        pins += fmt::format("{0}\n        .{1}({2}{1})", pins.empty() ? "" : ",", port.name,
                            is_shared ? "" : part.name + "_");
        port.name.insert(0, part.name + "_");
        if (!is_shared) own.push_back(std::move(port));
    }
    const std::string beat = fmt::format("{{{0}_first, {0}_keep, {0}_data}}", part.name);
    std::string delay = fmt::format("assign {} = {{first, keep, data}};", beat);
    if (part.ports.latency < core.ports.latency) {
        delay = fmt::format(
            "{}_delay_line #(.WIDTH({}), .DEPTH({})) {}_delay (\n        .clk(clk), .enable(enable), "
            ".in_data({{first, keep, data}}), .out_data({}));",
            top, (9 * core.ports.lanes) + 1, core.ports.latency - part.ports.latency, part.name, beat);
    }
    return fmt::format("\n{}    {}\n    {} {}_part ({});\n", wire_declarations(own, "    "), delay,
                       template_module(top, part.name), part.name, pins);
}

/// Wires the part's outputs to those of its rules.
std::string output_wires(const CorePart& part, const JoinedCore& core, std::span<const Rule> rules) {
    const std::size_t lanes = core.ports.lanes;
    std::vector<std::size_t> score_at = {0};
    for (const ScoreField& field : core.ports.scores)
        score_at.push_back(score_at.back() + (field.bits * lanes));

    std::string text = fmt::format("    wire unused_{0} = |{0}_match;\n", part.name);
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

}  // namespace

JoinedCore join_parts(std::vector<CorePart> parts, std::span<const Rule> rules) {
    CorePorts ports = parts.front().ports;
    if (!ports.reloadable) {
        ports.rule_ids.clear();
        for (const Rule& rule : rules) ports.rule_ids.push_back(rule.id);
        ports.scores.resize(rules.size());
    }
    for (const CorePart& part : parts) {
        ports.latency = std::max(ports.latency, part.ports.latency);
        ports.clocks_per_beat = std::max(ports.clocks_per_beat, part.ports.clocks_per_beat);
        ports.can_be_busy |= part.ports.can_be_busy;
        ports.look_ahead = std::max(ports.look_ahead, part.ports.look_ahead);
        for (std::size_t output = 0; output < part.rules.size(); ++output) {
            if (part.rules[output] != no_rule) ports.scores[part.rules[output]] = part.ports.scores[output];
        }
    }
    return {std::move(parts), std::move(ports), rules.size()};
}

Resources joining_cost(const JoinedCore& core, const Target& target) {
    Resources cost;
    for (const CorePart& part : core.parts)
        cost += delay_line_cost((9 * core.ports.lanes) + 1, core.ports.latency - part.ports.latency, target);
    return cost;
}

std::vector<VerilogFile> write_joined_core(const JoinedCore& core, std::span<const Rule> rules,
                                           std::string_view top, std::string_view header) {
    if (is_whole(core.parts.front(), core)) return core.parts.front().write({rules, top, "core", header});

    std::vector<VerilogFile> files;
    std::string body;
    std::string busy;
    for (const CorePart& part : core.parts) {
        body += part_instance(part, core, top) + output_wires(part, core, rules);
        if (part.ports.can_be_busy) busy += fmt::format("{}{}_busy", busy.empty() ? "" : " || ", part.name);
        std::ranges::move(part.write({rules, top, part.name, header}), std::back_inserter(files));
        if (part.ports.latency < core.ports.latency) files.push_back(template_file(top, "delay_line"));
    }
    if (!busy.empty()) body += fmt::format("\n    assign busy = {};\n", busy);
    const std::string text =
        fmt::format(fmt::runtime(joined_text), "top"_a = top, "lanes"_a = core.ports.lanes,
                    "clocks"_a = core.ports.clocks_per_beat, "latency"_a = core.ports.latency,
                    "ports"_a = port_declarations(core_ports(core.ports)), "body"_a = body);
    files.emplace_back(generated_file(template_module(top, "core"), text)).text.insert(0, header);
    return files;
}

}  // namespace weft
