#include "backend/logic/unsolved_rules.hpp"

#include <algorithm>

#include "backend/core_streams.hpp"
#include "backend/streams/solve_loops.hpp"
#include "netlist/cost/critical_path.hpp"
#include "passes/select_rules.hpp"

namespace weft {
namespace {

std::vector<std::uint32_t> nodes_on_cycles(const PackedLists& edges) {
    const PackedLists components = strong_components(edges);
    std::vector<std::uint32_t> nodes;
    for (std::size_t index = 0; index < components.size(); ++index) {
        for (const std::uint32_t id : components[index]) {
            if (components[index].size() > 1 || std::ranges::count(edges[id], id) > 0) nodes.push_back(id);
        }
    }
    return nodes;
}

bool has_cycle(const WeightedAutomaton& automaton) {
    const PackedLists edges = PackedLists::grouped(automaton.states, [&](auto visit) {
        for (const WeightedTransition& step : automaton.transitions) visit(step.from, step.to);
    });
    return !nodes_on_cycles(edges).empty();
}

/// For each rule, whether it depends on more feedback than a repeat has.
std::vector<bool> rules_with_feedback(const RuleSet& rules) {
    const std::vector<State>& states = rules.automaton.states;
    const PackedLists edges = dependants(rules.automaton);
    std::vector<StateId> looping = nodes_on_cycles(edges);
    for (StateId id = 0; id < states.size(); ++id) {
        if (states[id].kind == State::Kind::counter) looping.push_back(id);
    }
    const std::vector<bool> follows = reached(edges, std::move(looping));
    std::vector<bool> found(rules.rules.size());
    for (StateId id = 0; id < states.size(); ++id) {
        for (const RuleIndex rule : states[id].reports) found[rule] = found[rule] || follows[id];
    }
    for (const WeightedRule& rule : rules.weighted) found[rule.rule] = has_cycle(rule.automaton);
    return found;
}

bool keeps_a_cycle(const RuleSet& rules, const CoreOptions& options) {
    StreamToolkit toolkit(options.fabric);
    std::vector<Stream> roots;
    for (const StreamPort& port : core_streams(rules, options.scores, toolkit))
        roots.insert(roots.end(), port.streams.begin(), port.streams.end());
    solve_loops(toolkit.graph, roots);
    return std::ranges::any_of(needed_nodes(toolkit.graph, roots), [&](std::uint32_t id) {
        return toolkit.graph.nodes[id].kind == StreamNode::Kind::forward;
    });
}

}  // namespace

std::vector<RuleIndex> unsolved_rules(const RuleSet& rules, const CoreOptions& options) {
    const std::vector<bool> suspects = rules_with_feedback(rules);
    if (std::ranges::count(suspects, true) == 0) return {};

    const RuleSelector selector(rules);
    const unsigned most = std::max(most_loop_levels, options.fabric.max_lut_levels);
    std::vector<RuleIndex> unsolved;
    for (RuleIndex rule = 0; rule < suspects.size(); ++rule) {
        if (!suspects[rule]) continue;
        const RuleSet alone = selector.select(std::span(&rule, 1));
        if (keeps_a_cycle(alone, options) &&
            critical_path(map_core(alone, options).netlist, options.fabric.target.delays).lut_levels > most)
            unsolved.push_back(rule);
    }
    return unsolved;
}

}  // namespace weft
