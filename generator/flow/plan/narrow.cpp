#include "flow/plan/narrow.hpp"

#include <algorithm>

#include "backend/logic/unsolved_rules.hpp"
#include "backend/narrow/narrow_part.hpp"
#include "netlist/cost/critical_path.hpp"
#include "passes/select_rules.hpp"

namespace weft {
namespace {

/// Rules share a queue up to this many states, which keeps a part's wires short.
constexpr std::size_t most_states_in_part = 600;

std::size_t states_of(const RuleSet& rules) {
    std::size_t states = rules.automaton.states.size();
    for (const WeightedRule& rule : rules.weighted) states += rule.automaton.transitions.size();
    return states;
}

/// A loop of adders may be too deep on a single lane, and no deeper on more.
bool gains_by_narrowing(const RuleSet& alone, const CoreOptions& mapping) {
    CoreOptions narrowest = mapping;
    narrowest.fabric.lanes = 1;
    const unsigned levels = mapped_levels(alone, narrowest);
    return levels <= most_loop_levels || levels < mapped_levels(alone, mapping);
}

}  // namespace

unsigned mapped_levels(const RuleSet& rules, const CoreOptions& mapping) {
    return critical_path(map_core(rules, mapping).netlist, mapping.fabric.target.delays).lut_levels;
}

NarrowPlan narrow_parts(const RuleSet& rules, std::span<const RuleIndex> among, const CoreOptions& mapping,
                        const BuildOptions& options) {
    std::vector<RuleIndex> chosen;
    if (!options.unroll_loops && mapping.fabric.lanes > 1)
        std::ranges::set_intersection(among, unsolved_rules(rules, mapping), std::back_inserter(chosen));
    if (chosen.empty()) return {.others = {among.begin(), among.end()}};

    const RuleSelector selector(rules);
    std::erase_if(chosen, [&](const RuleIndex& rule) {
        return !gains_by_narrowing(selector.select({&rule, 1}), mapping);
    });
    NarrowPlan plan;
    std::ranges::set_difference(among, chosen, std::back_inserter(plan.others));
    std::vector<std::vector<RuleIndex>> groups;
    std::size_t room = 0;
    for (const RuleIndex& rule : chosen) {
        const std::size_t states = std::min(states_of(selector.select({&rule, 1})), most_states_in_part);
        if (states > room) {
            groups.emplace_back();
            room = most_states_in_part;
        }
        groups.back().push_back(rule);
        room -= states;
    }
    // Among its neighbours a loop may take a level more than it does alone.
    const unsigned most_levels = std::max(most_loop_levels - 1, mapping.fabric.max_lut_levels);
    for (const std::vector<RuleIndex>& group : groups) {
        plan.parts.push_back(narrow_part(map_narrow_core(selector.select(group), mapping, most_levels),
                                         mapping.fabric.target, "narrow" + std::to_string(plan.parts.size()),
                                         group));
    }
    return plan;
}

}  // namespace weft
