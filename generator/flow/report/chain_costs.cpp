#include "flow/report/chain_costs.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "backend/score/map_weighted.hpp"

namespace weft {
namespace {

/// The most that --max-lut-levels takes.
constexpr unsigned unskewed_lut_levels = 64;

double path_ns(const PartEstimate& part) {
    return std::round(100'000 / part.fmax_mhz) / 100;
}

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

std::string chain_costs_text(const std::vector<ChainCost>& costs) {
    if (costs.empty()) return "";
    std::string text = fmt::format(
        "\nThe core under each --max-epsilon-chain; unskewed is with --max-lut-levels {}\n"
        "  bound  transitions     LUTs  flip-flops  critical path  unskewed LUTs  unskewed path\n",
        unskewed_lut_levels);
    for (const ChainCost& cost : costs) {
        text += fmt::format("  {:>5}{:>13}{:>9}{:>12}{:>12.2f} ns",
                            cost.bound ? std::to_string(*cost.bound) : "none", cost.transitions,
                            cost.core.resources.luts, cost.core.resources.ffs, path_ns(cost.core));
        if (cost.unskewed)
            text += fmt::format("{:>15}{:>12.2f} ns", cost.unskewed->resources.luts, path_ns(*cost.unskewed));
        text += '\n';
    }
    return text;
}

std::string chain_costs_json(const std::vector<ChainCost>& costs) {
    using Json = nlohmann::ordered_json;
    const auto figures = [](const PartEstimate& part) {
        return Json{{"luts", part.resources.luts},
                    {"ffs", part.resources.ffs},
                    {"lut_levels", part.lut_levels},
                    {"critical_path_ns", path_ns(part)}};
    };
    Json rows = Json::array();
    for (const ChainCost& cost : costs) {
        rows.push_back({{"max_epsilon_chain", cost.bound ? Json(*cost.bound) : Json()},
                        {"transitions", cost.transitions},
                        {"core", figures(cost.core)},
                        {"unskewed", cost.unskewed ? figures(*cost.unskewed) : Json()}});
    }
    return rows.dump(2);
}

}  // namespace weft
