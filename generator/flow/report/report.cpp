#include "flow/report/report.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "support/printable.hpp"

namespace weft {
namespace {

constexpr std::size_t rules_listed = 5;

double gigabits(const Design& design) {
    return design.estimate.top.fmax_mhz * design.options.stride * 8 / 1000;
}

std::vector<RuleIndex> by_cost(const Estimate& estimate) {
    std::vector<RuleIndex> order(estimate.rule_costs.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(),
                             [&](RuleIndex rule) { return estimate.rule_costs[rule].luts; });
    return order;
}

std::string place_of(const Origin& origin, const RuleSet& rules) {
    if (origin.rule == no_rule) return "shared";
    SourceLocation where = rules.rules[origin.rule].where;
    where.column = origin.column;
    return fmt::format("rule {} at {}", rules.rules[origin.rule].id, to_string(where));
}

std::string part_row(std::string_view name, const PartEstimate& part) {
    return fmt::format("  {:<6}{:>9}{:>12}{:>12}{:>12}{:>7.0f}\n", name, part.resources.luts,
                       part.resources.ffs, part.resources.bram18, part.lut_levels, part.fmax_mhz);
}

double rounded(double value) {
    return std::round(value * 100) / 100;
}

nlohmann::ordered_json part_json(const PartEstimate& part) {
    return {{"luts", part.resources.luts},
            {"ffs", part.resources.ffs},
            {"bram18", part.resources.bram18},
            {"lut_levels", part.lut_levels},
            {"fmax_mhz", rounded(part.fmax_mhz)}};
}

}  // namespace

std::string report_text(const Design& design, const RuleSet& rules) {
    const Estimate& estimate = design.estimate;
    std::string text = fmt::format("Estimate for {} rules on {}, {} bytes a clock\n", rules.rules.size(),
                                   design.options.target, design.options.stride);
    text += "             LUTs  flip-flops  block RAMs  LUT levels    MHz\n" +
            part_row("core", estimate.core) + part_row("top", estimate.top);
    text += fmt::format("  {:.2f} Gbit/s; the clock is from {}\n\nCostliest rules\n", gigabits(design),
                        estimate.delay_source);
    const std::vector<RuleIndex> order = by_cost(estimate);
    for (const RuleIndex rule : std::span(order).first(std::min(order.size(), rules_listed))) {
        text += fmt::format("  {:>8.1f} LUTs  rule {}: {}\n", estimate.rule_costs[rule].luts,
                            rules.rules[rule].id, printable(rules.rules[rule].text, 70));
    }
    if (estimate.slowest_rule == no_rule) return text;
    text +=
        fmt::format("\nCritical path of the core, set by rule {}\n", rules.rules[estimate.slowest_rule].id);
    for (const PathStep& step : estimate.critical_path) {
        text += fmt::format("  {:>6.2f} ns  {:<28} {}  {}\n", step.arrival_ns, step.signal,
                            place_of(step.label.origin, rules), printable(step.label.note, 40));
    }
    return text;
}

std::string estimate_json(const Design& design, const RuleSet&) {
    const Estimate& estimate = design.estimate;
    return nlohmann::ordered_json{{"core", part_json(estimate.core)},
                                  {"top", part_json(estimate.top)},
                                  {"latency", design.ports.latency}}
        .dump(2);
}

}  // namespace weft
