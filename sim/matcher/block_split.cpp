#include "sim/matcher/block_split.hpp"

#include <algorithm>
#include <utility>

#include "automaton/edges.hpp"
#include "automaton/state_kinds.hpp"

namespace weft {
namespace {

/// Each state's index in `order`, for those that are in it.
void number(const std::vector<StateId>& order, std::vector<StateId>& indexes) {
    for (StateId index = 0; index < order.size(); ++index) indexes[order[index]] = index;
}

/// A loop makes the engine visit its states again with more bits, which only shifts and guards allow. What
/// follows the loop is visited once it has settled, but a gate counts each time that it is entered.
bool is_beyond_blocks(const Automaton& automaton, StateId id, bool shares_component) {
    const State& state = automaton.states[id];
    const auto loops_back = [&](StateId to) { return to == id && !is_simple_self_loop(state, id, to); };
    if (!shares_component && std::ranges::none_of(state.next, loops_back))
        return state.kind == State::Kind::counter;
    return is_gate_or_counter(state) ||
           BlockProgram::Step{.repeat = state.repeat}.shifts() > longest_shifted_repeat ||
           std::ranges::any_of(state.next,
                               [&](StateId to) { return is_gate_or_counter(automaton.states[to]); });
}

std::vector<bool> needs_bytewise(const Automaton& automaton, const PackedLists& components) {
    std::vector<bool> result(automaton.states.size());
    for (std::size_t component = 0; component < components.size(); ++component) {
        for (const StateId id : components[component])
            result[id] = is_beyond_blocks(automaton, id, components[component].size() > 1);
    }
    const PackedLists parts = connected_parts(dependants(automaton));
    for (std::size_t part = 0; part < parts.size(); ++part) {
        if (std::ranges::none_of(parts[part], [&](StateId id) -> bool { return result[id]; })) continue;
        for (const StateId id : parts[part]) result[id] = true;
    }
    return result;
}

}  // namespace

SplitAutomaton split_for_blocks(const RuleSet& rules) {
    const std::vector<State>& states = rules.automaton.states;
    // In this order an edge that leads back closes a cycle.
    const PackedLists components = strong_components(successors(rules.automaton));
    const std::vector<StateId> order(components.items().rbegin(), components.items().rend());
    std::vector<StateId> indexes(states.size());
    const std::vector<bool> is_bytewise = needs_bytewise(rules.automaton, components);
    std::vector<StateId> in_blocks;
    std::vector<StateId> bytewise;
    for (const StateId id : order) (is_bytewise[id] ? bytewise : in_blocks).push_back(id);
    number(bytewise, indexes);

    SplitAutomaton split{block_program(rules, std::move(in_blocks))};
    if (!bytewise.empty()) split.rest.conditions = rules.automaton.conditions;
    for (const StateId id : bytewise) {
        State state = states[id];
        for (StateId& to : state.next) to = indexes[to];
        for (StateId& to : state.resets) to = indexes[to];
        split.rest.add(std::move(state));
    }
    return split;
}

}  // namespace weft
