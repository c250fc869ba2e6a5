#include "flow/report/chain_costs.hpp"

#include <set>

#include "backend/score/map_weighted.hpp"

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

std::vector<unsigned> default_chain_bounds(const RuleSet& rules, const BuildOptions& options) {
    constexpr std::uint64_t most_epsilon_lanes = 500;
    std::uint64_t epsilons = 0;
    for (const WeightedRule& rule : rules.weighted) {
        for (const WeightedTransition& step : rule.automaton.transitions)
            epsilons += step.epsilon != no_score ? 1 : 0;
    }
    if (epsilons == 0 || epsilons * options.stride > most_epsilon_lanes) return {};
    const std::set<unsigned> bounds = {0, 1, 3, 5, options.max_epsilon_chain.value_or(0)};
    return {bounds.begin(), bounds.end()};
}

std::vector<ChainCost> chain_costs(const RuleSet& rules, BuildOptions options,
                                   const std::vector<unsigned>& bounds) {
    std::vector<ChainCost> costs;
    for (const unsigned bound : bounds) {
        options.max_epsilon_chain = bound;
        costs.push_back(chain_cost(rules, options));
    }
    options.max_epsilon_chain.reset();
    if (!bounds.empty()) costs.push_back(chain_cost(rules, options));
    return costs;
}

}  // namespace weft
