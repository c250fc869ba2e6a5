#include "backend/first_match.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "backend/top/top_plan.hpp"
#include "backend/verilog/delay_line.hpp"
#include "backend/verilog/module_ports.hpp"
#include "netlist/schedule/registers.hpp"
#include "support/text/lines.hpp"

namespace weft {
namespace {

constexpr std::string_view first_match_text =
    R"(// Bit r*{lanes} + i of `match`: output r of {module}_all matches on lane i.
// If the output has a first_match cell below, that is its first match of the record.
// The outputs belong to the beat {latency} enabled clocks earlier.
module {module} (
{ports});
{wires}    {module}_all all (
        {pins});

    wire clear;
{body}endmodule
)";

/// The parameters of `weft_first_match`, and what follows from them.
struct FirstMatchCell {
    unsigned lanes;
    unsigned lut_inputs;

    [[nodiscard]] unsigned group() const { return lut_inputs - 2; }
    /// Synthesis turns the ORs within a span into a chain, so it must be short.
    [[nodiscard]] unsigned span() const { return 2 * lut_inputs; }
    [[nodiscard]] unsigned spans() const { return (lanes + span() - 1) / span(); }
    [[nodiscard]] unsigned latency() const { return spans() == 1 ? 1 : 2; }
    /// How long `first` waits to become `clear`, behind a part of that latency.
    [[nodiscard]] unsigned clear_delay(unsigned part_latency) const { return part_latency + latency() - 2; }

    [[nodiscard]] Resources cost() const {
        const unsigned sums = levels() == 1 ? 0 : lanes / group();
        return {.luts = lanes + sums + spans(), .ffs = (latency() * lanes) + 1};
    }

    [[nodiscard]] unsigned levels() const {
        if (lanes <= group()) return 1;
        unsigned depth = 2;
        for (unsigned reach = lut_inputs; reach < spans(); reach *= lut_inputs) ++depth;
        return depth;
    }
};

/// The slots of a reloadable part may all come to hold rules.
bool may_match(const CorePart& part, std::size_t output) {
    return part.ports.reloadable || part.rules[output] != no_rule;
}

/// For each output, whether it gets a cell. The others wait as long.
using CellOutputs = std::vector<bool>;

void add_first_match_cost(CorePart& part, const FirstMatchCell& cell, const CellOutputs& has_cell,
                          const Target& target) {
    PartCost& cost = part.cost;
    Resources added = delay_line_cost(1, cell.clear_delay(part.ports.latency), target);
    const auto rules = static_cast<double>(part.rules.size() - std::ranges::count(part.rules, no_rule));
    const RuleCost shared = {static_cast<double>(added.luts) / rules, static_cast<double>(added.ffs) / rules};
    for (std::size_t output = 0; output < part.rules.size(); ++output) {
        if (!may_match(part, output)) continue;
        const Resources own =
            (has_cell[output] ? cell.cost() : delay_line_cost(cell.lanes, cell.latency(), target)) +
            delay_line_cost(part.ports.scores[output].bits * cell.lanes, cell.latency(), target);
        added += own;
        cost.rule_costs[output].luts += static_cast<double>(own.luts) + shared.luts;
        cost.rule_costs[output].ffs += static_cast<double>(own.ffs) + shared.ffs;
        if (cost.paired_luts && has_cell[output]) *cost.paired_luts += cell.lanes + 1;
    }
    cost.in_core += added;
    cost.in_top += added;

    if (cell.levels() > cost.lut_levels) {
        cost.lut_levels = cell.levels();
        cost.deepest_rule = no_rule;
    }
    const DelayModel& delays = target.delays;
    const double period_ns =
        delays.clock_to_out + (cell.levels() * (delays.routing(cell.lut_inputs) + delays.lut)) + delays.setup;
    if (period_ns > cost.period_ns) {
        cost.period_ns = period_ns;
        cost.critical_path.clear();
        cost.slowest_rule = no_rule;
    }
}

std::string first_match_instances(const CorePart& inner, const FirstMatchCell& cell,
                                  const CellOutputs& has_cell, const PartSetting& setting) {
    std::string text;
    for (std::size_t output = 0; output < inner.rules.size(); ++output) {
        const std::string bits = fmt::format("match[{}+:{}]", output * cell.lanes, cell.lanes);
        if (!may_match(inner, output)) {
            text += fmt::format("    assign {0} = all_{0};\n", bits);
            continue;
        }
        const std::string name = inner.ports.reloadable
                                     ? fmt::format("slot_{}", output)
                                     : fmt::format("rule_{}", setting.rules[inner.rules[output]].id);
        if (!has_cell[output]) {
            text += delay_line_text({name + "_delay", "all_" + bits, bits, cell.lanes, cell.latency()},
                                    setting.top);
            continue;
        }
        text += fmt::format(
            "    {0}_first_match #(.LANES({1}), .GROUP({2}), .SPAN({3})) {4} (\n"
            "        .clk(clk), .enable(enable), .clear(clear), .in_match(all_{5}), .out_match({5}));\n",
            setting.top, cell.lanes, cell.group(), cell.span(), name, bits);
    }
    return text;
}

std::vector<VerilogFile> write_first_match(const CorePart& inner, const FirstMatchCell& cell,
                                           const CellOutputs& has_cell, const PartSetting& setting) {
    using namespace fmt::literals;
    const std::vector<ModulePort> ports = core_ports(inner.ports);
    std::vector<ModulePort> wires;
    std::string pins;
    for (ModulePort port : ports) {
        const bool is_taken = port.name == "match" || port.name == "score";
        pins += fmt::format("{0}.{1}({2}{1})", pins.empty() ? "" : ", ", port.name, is_taken ? "all_" : "");
        port.name.insert(0, "all_");
        if (is_taken) wires.push_back(std::move(port));
    }
    const unsigned clear_delay = cell.clear_delay(inner.ports.latency);
    const std::size_t score_bits = score_port_bits(inner.ports) * cell.lanes;
    std::string body = delay_line_text({"clear_delay", "first", "clear", 1, clear_delay}, setting.top);
    if (score_bits > 0)
        body +=
            delay_line_text({"score_delay", "all_score", "score", score_bits, cell.latency()}, setting.top);

    body += first_match_instances(inner, cell, has_cell, setting);

    const std::string module = template_module(setting.top, setting.name);
    const std::string text =
        fmt::format(fmt::runtime(first_match_text), "module"_a = module, "lanes"_a = cell.lanes,
                    "latency"_a = inner.ports.latency + cell.latency(), "ports"_a = port_declarations(ports),
                    "wires"_a = wire_declarations(wires, "    "), "pins"_a = pins, "body"_a = body);

    const std::string inner_name = fmt::format("{}_all", setting.name);
    PartSetting inner_setting = setting;
    inner_setting.name = inner_name;
    std::vector<VerilogFile> files = inner.write(inner_setting);
    files.emplace_back(generated_file(module, text)).text.insert(0, setting.header);
    files.push_back(template_file(setting.top, "first_match"));
    if (contains(body, "_delay_line #")) files.push_back(template_file(setting.top, "delay_line"));
    return files;
}

}  // namespace

CorePart with_first_match(CorePart part, std::span<const Rule> rules, bool of_every_rule,
                          const Target& target) {
    CellOutputs has_cell(part.rules.size());
    for (std::size_t output = 0; output < has_cell.size(); ++output) {
        const RuleIndex rule = part.rules[output];
        has_cell[output] = of_every_rule || (rule != no_rule && rules[rule].first_only);
    }
    if (std::ranges::count(has_cell, true) == 0) return part;
    const FirstMatchCell cell = {part.ports.lanes, target.lut_inputs};
    part.write = [inner = part, cell, has_cell](const PartSetting& setting) {
        return write_first_match(inner, cell, has_cell, setting);
    };
    add_first_match_cost(part, cell, has_cell, target);
    part.ports.latency += cell.latency();
    return part;
}

void check_slots_can_hold(std::span<const Rule> rules, bool of_every_rule) {
    const auto single = std::ranges::find_if(rules, &Rule::first_only);
    if (of_every_rule || single == rules.end()) return;
    throw InputError("single-match",
                     "reloadable tables keep first matches for all rules or for none; compile the design "
                     "with --first-match, or remove the flag H",
                     single->where, single->text);
}

}  // namespace weft
