#include "backend/logic/cycles/reshape.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "passes/rename_states.hpp"
#include "support/sort_unique.hpp"

namespace weft {
namespace {

constexpr std::uint32_t longest_unrolled = 16;

void normalise_repeat(State& state, StateId id) {
    Repeat& count = state.repeat;
    // Rounds of such a repeat leave no length out.
    if (count.max >= (2 * std::uint64_t{count.min}) - 1 && std::erase(state.next, id) > 0)
        count.max = Repeat::unbounded;
    if (count != Repeat{1, Repeat::unbounded}) return;
    count = {};
    state.next.push_back(id);
}

/// Whether `id` lies beside runs that can take its optional bytes, as in `\w+[a-z]{1,63}`.
bool is_absorbed(const std::vector<State>& states, StateId id, std::span<const StateId> sources) {
    const State& state = states[id];
    const auto absorbs = [&](StateId other) {
        const State& run = states[other];
        const bool is_endless = run.repeat.max == Repeat::unbounded ||
                                (!is_counted(run) && std::ranges::count(run.next, other) > 0);
        return other != id && is_endless && run.symbols.includes(state.symbols);
    };
    return (state.start == Start::never && std::ranges::all_of(sources, absorbs)) ||
           (state.reports.empty() && std::ranges::all_of(state.next, absorbs));
}

/// For each state the first that has the same future: the coarsest bisimulation of the states inside.
std::vector<StateId> first_with_same_future(const Cycle& cycle) {
    using Signature =
        std::tuple<State::Kind, SymbolSet, Repeat, ConditionId, std::vector<RuleIndex>, std::vector<StateId>>;
    const std::vector<State>& states = cycle.automaton.states;
    std::vector<StateId> keeper(states.size());
    for (std::vector<StateId> before; keeper != before;) {
        before = keeper;
        std::map<Signature, StateId> firsts;
        for (StateId id = 0; id < states.size(); ++id) {
            keeper[id] = id;
            if (!cycle.inside[id]) continue;
            const State& state = states[id];
            std::vector<StateId> next = state.next;
            for (StateId& target : next) target = before[target];
            sort_unique(next);
            Signature signature{state.kind,      state.symbols, state.repeat,
                                state.condition, state.reports, next};
            keeper[id] = firsts.try_emplace(std::move(signature), id).first->second;
        }
    }
    return keeper;
}

/// Leaves the first byte of a repeat in its state, and returns the new state that takes the rest.
StateId split_first_byte(Cycle& cycle, StateId id) {
    State rest = cycle.automaton.states[id];
    const Repeat count = rest.repeat;
    rest.start = Start::never;
    rest.repeat = {std::max(count.min - 1, 1U), count.max - (count.max == Repeat::unbounded ? 0 : 1)};
    const StateId added = cycle.automaton.add(std::move(rest));
    cycle.inside.push_back(true);

    State& first = cycle.automaton.states[id];
    first.repeat = {};
    if (count.min > 1) {
        first.next.clear();
        first.reports.clear();
    }
    first.next.push_back(added);
    return added;
}

}  // namespace

Cycle normalised(Cycle cycle) {
    const PackedLists sources = predecessors(cycle.automaton);
    for (StateId id = 0; id < cycle.inside.size(); ++id) {
        Repeat& count = cycle.automaton.states[id].repeat;
        if (cycle.inside[id] && count.max != Repeat::unbounded &&
            is_absorbed(cycle.automaton.states, id, sources[id]))
            count.max = count.min;
    }
    for (StateId id = 0; id < cycle.inside.size(); ++id) {
        if (cycle.inside[id]) normalise_repeat(cycle.automaton.states[id], id);
    }
    const std::vector<StateId> keeper = first_with_same_future(cycle);
    Cycle merged{rename_states(std::move(cycle.automaton), keeper), cycle.context};
    for (StateId id = 0; id < keeper.size(); ++id) {
        if (keeper[id] == id) merged.inside.push_back(cycle.inside[id]);
    }
    return merged;
}

Cycle unrolled(Cycle cycle) {
    const std::size_t states = cycle.inside.size();
    for (StateId id = 0; id < states; ++id) {
        if (!cycle.inside[id]) continue;
        const Repeat count = cycle.automaton.states[id].repeat;
        const std::uint32_t bytes = count.max == Repeat::unbounded ? count.min : count.max;
        StateId rest = id;
        for (std::uint32_t left = bytes <= longest_unrolled ? bytes - 1 : 1; left > 0; --left)
            rest = split_first_byte(cycle, rest);
    }
    return normalised(std::move(cycle));
}

Cycle with_first_round_apart(Cycle cycle, const std::vector<bool>& cut) {
    std::vector<State>& states = cycle.automaton.states;
    const std::size_t originals = states.size();
    std::map<StateId, StateId> copies;
    const auto outside = [&](StateId id) {
        if (!cycle.inside[id]) return id;
        const auto [entry, is_new] = copies.try_emplace(id, states.size());
        if (is_new) {
            states.push_back(State(states[id]));
            states[id].start = Start::never;
            cycle.inside.push_back(false);
        }
        return entry->second;
    };
    // The copies are added as it goes, and have their turn.
    for (StateId id = 0; id < states.size(); ++id) {
        if (states[id].start != Start::never) outside(id);
        if (cycle.inside[id]) continue;
        std::vector<StateId> next = states[id].next;
        for (StateId& target : next) {
            if (id < originals || !cut[target]) target = outside(target);
        }
        states[id].next = std::move(next);
    }
    return cycle;
}

}  // namespace weft
