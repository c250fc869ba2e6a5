#include "flow/report/chain_costs.hpp"

#include <set>

#include "backend/score/map_weighted.hpp"
#include "support/system/parallel.hpp"

namespace weft {
namespace {

ChainCost chain_cost(const RuleSet& rules, BuildOptions options) {
    ChainCost cost{options.max_epsilon_chain, 0, plan_design(rules, options).estimate.core};
    for (const WeightedRule& rule : rules.weighted) {
        cost.transitions +=
            hardware_automaton(rule.automaton, {cost.bound, {options.max_transitions}}).transitions.size();
    }
    options.max_lut_levels = unskewed_lut_levels;
    if (cost.bound) cost.unskewed = plan_design(rules, options).estimate.core;
    return cost;
}

}  // namespace

std::uint64_t count_epsilons(const RuleSet& rules) {
    std::uint64_t epsilons = 0;
    for (const WeightedRule& rule : rules.weighted) {
        for (const WeightedTransition& step : rule.automaton.transitions)
            epsilons += step.epsilon != no_score ? 1 : 0;
    }
    return epsilons;
}

std::vector<unsigned> usual_chain_bounds(const RuleSet& rules, const BuildOptions& options) {
    constexpr std::uint64_t most_epsilon_lanes = 500;
    const std::uint64_t epsilons = count_epsilons(rules);
    if (epsilons == 0 || epsilons * options.stride > most_epsilon_lanes) return {};
    const std::set<unsigned> bounds = {0, 1, 3, 5, options.max_epsilon_chain.value_or(0)};
    return {bounds.begin(), bounds.end()};
}

std::vector<unsigned> default_chain_bounds(const RuleSet& rules, const Design& design) {
    // Each bound is mapped twice, and may make the core twenty times as large.
    constexpr std::uint64_t most_cells = 10'000;
    const Resources& core = design.estimate.core.resources;
    if (core.luts + core.ffs > most_cells) return {};
    return usual_chain_bounds(rules, design.options);
}

std::vector<ChainCost> chain_costs(const RuleSet& rules, const BuildOptions& options,
                                   const std::vector<unsigned>& bounds, unsigned threads) {
    std::vector<ChainCost> costs(bounds.empty() ? 0 : bounds.size() + 1);
    for_each_in_parallel(costs.size(), threads, [&](std::size_t index) {
        BuildOptions bounded = options;
        bounded.max_epsilon_chain = index < bounds.size() ? std::optional(bounds[index]) : std::nullopt;
        costs[index] = chain_cost(rules, bounded);
    });
    return costs;
}

}  // namespace weft
