#include "flow/report/slow_rules.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "backend/logic/unsolved_rules.hpp"
#include "backend/top/top.hpp"
#include "flow/plan/narrow.hpp"
#include "flow/plan/plan.hpp"
#include "passes/select_rules.hpp"

namespace weft {
namespace {

/// The estimate names only the deepest rule, so others with loops are mapped alone.
std::map<RuleIndex, unsigned> rules_as_deep_as(unsigned least, const Design& design, const RuleSet& rules) {
    const Estimate& estimate = design.estimate;
    std::map<RuleIndex, unsigned> levels;
    if (estimate.core.lut_levels < least) return levels;
    if (estimate.deepest_rule != no_rule) levels[estimate.deepest_rule] = estimate.core.lut_levels;
    if (design.tables || estimate.hash) return levels;

    const CoreOptions mapping = first_mapping(rules, design.options);
    const RuleSelector selector(rules);
    for (const RuleIndex& rule : unsolved_rules(rules, mapping)) {
        CoreOptions own = mapping;
        if (std::ranges::binary_search(estimate.narrow_rules, rule, {}, &NarrowRule::rule))
            own.fabric.lanes = 1;
        const unsigned alone = mapped_levels(selector.select({&rule, 1}), own);
        if (alone >= least) levels.emplace(rule, std::min(alone, estimate.core.lut_levels));
    }
    return levels;
}

}  // namespace

std::string worst_rate_note(const Design& design, const RuleSet& rules, const Figures& figures) {
    constexpr std::size_t most_named = 5;
    const std::vector<NarrowRule>& narrow = design.estimate.narrow_rules;
    std::string ids;
    for (std::size_t i = 0; i < std::min(narrow.size(), most_named); ++i) {
        if (i > 0) ids += i + 1 == narrow.size() ? " or " : ", ";
        ids += std::to_string(rules.rules[narrow[i].rule].id);
    }
    if (narrow.size() > most_named) ids += fmt::format(" or {} more", narrow.size() - most_named);
    const unsigned usual = design.estimate.clocks_per_beat;
    const unsigned clocks =
        std::max(usual, std::ranges::max(narrow, {}, &NarrowRule::clocks_per_beat).clocks_per_beat);
    return fmt::format("At worst {:.2f} Gbit/s and {} clocks a beat, while a loop of rule {} is live.",
                       figures.gbps * usual / clocks, clocks, ids);
}

std::vector<Diagnostic> slow_rule_warnings(const Design& design, const RuleSet& rules) {
    std::vector<Diagnostic> warnings;
    const auto warn = [&](const char* code, RuleIndex index, const std::string& text) {
        const Rule& rule = rules.rules[index];
        warnings.push_back({code, fmt::format("rule {} {}", rule.id, text), rule.where});
    };
    const std::string advice = fmt::format(
        "; whoever uses {}_core alone must obey its `busy`, and --unroll-loops would keep the rate and the "
        "ports at a slower clock",
        design.options.top);
    for (const auto& [rule, clocks] : design.estimate.narrow_rules) {
        warn("slow-loop", rule,
             fmt::format(
                 "has a loop that is too deep for stride {}, so a beat takes {} clocks while it is live{}",
                 design.options.stride, clocks, warnings.empty() ? advice : ""));
    }
    const unsigned usual = std::max(top_lut_levels, design.options.max_lut_levels.value_or(0));
    for (const auto& [rule, levels] : rules_as_deep_as(2 * usual, design, rules)) {
        warn("slow-clock", rule,
             fmt::format("is {} LUTs deep where {} are usual, which about halves the clock, or worse{}",
                         levels, usual,
                         design.options.unroll_loops && design.ports.lanes > 1
                             ? "; without --unroll-loops, a loop slows the input only while it is live"
                             : ""));
    }
    return warnings;
}

}  // namespace weft
