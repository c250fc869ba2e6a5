#include "sim/matcher/block_split.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace weft {
namespace {

/// Reverse postorder: an edge that leads back closes a cycle.
std::vector<StateId> forward_order(const std::vector<State>& states) {
    std::vector<StateId> order;
    std::vector<bool> is_seen(states.size());
    std::vector<std::pair<StateId, std::size_t>> path;
    for (StateId root = 0; root < states.size(); ++root) {
        if (!is_seen[root]) path.emplace_back(root, 0);
        is_seen[root] = true;
        while (!path.empty()) {
            auto& [id, done] = path.back();
            if (done == states[id].next.size()) {
                order.push_back(id);
                path.pop_back();
            } else if (const StateId to = states[id].next[done++]; !is_seen[to]) {
                is_seen[to] = true;
                path.emplace_back(to, 0);
            }
        }
    }
    std::ranges::reverse(order);
    return order;
}

/// For each state, a state that stands for its connected part.
std::vector<StateId> part_leaders(const std::vector<State>& states) {
    std::vector<StateId> leaders(states.size());
    std::iota(leaders.begin(), leaders.end(), 0);
    const auto find = [&](StateId id) {
        while (leaders[id] != id) id = leaders[id] = leaders[leaders[id]];
        return id;
    };
    for (StateId id = 0; id < states.size(); ++id) {
        for (const auto* targets : {&states[id].next, &states[id].resets}) {
            for (const StateId to : *targets) {
                const StateId leader = find(id);
                leaders[find(to)] = leader;
            }
        }
    }
    for (StateId id = 0; id < states.size(); ++id) leaders[id] = find(id);
    return leaders;
}

/// Each state's index in `order`, for those that are in it.
void number(const std::vector<StateId>& order, std::vector<StateId>& indexes) {
    for (StateId index = 0; index < order.size(); ++index) indexes[order[index]] = index;
}

std::vector<bool> needs_bytewise(const std::vector<State>& states, const std::vector<StateId>& ranks) {
    // A loop makes the engine visit states again with more bits, which only shifts and guards allow.
    enum Trait : unsigned { has_loop = 1, is_visited_once = 2, both = 3 };
    const std::vector<StateId> leaders = part_leaders(states);
    std::vector<unsigned> traits(states.size());
    for (StateId id = 0; id < states.size(); ++id) {
        const State& state = states[id];
        unsigned& part = traits[leaders[id]];
        if (state.kind == State::Kind::counter) part |= both;
        if (state.kind != State::Kind::symbols && state.kind != State::Kind::guard) part |= is_visited_once;
        if (BlockProgram::Step{.repeat = state.repeat}.shifts() > longest_shifted_repeat)
            part |= is_visited_once;
        for (const StateId to : state.next) {
            if (ranks[to] <= ranks[id] && !is_simple_self_loop(state, id, to)) part |= has_loop;
        }
    }
    std::vector<bool> result(states.size());
    for (StateId id = 0; id < states.size(); ++id) result[id] = traits[leaders[id]] == both;
    return result;
}

}  // namespace

SplitAutomaton split_for_blocks(const RuleSet& rules) {
    const std::vector<State>& states = rules.automaton.states;
    const std::vector<StateId> order = forward_order(states);
    std::vector<StateId> indexes(states.size());
    number(order, indexes);
    const std::vector<bool> is_bytewise = needs_bytewise(states, indexes);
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
