#include "frontend/regex/states/settle_guards.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

#include "support/sort_unique.hpp"

namespace weft::regex {
namespace {

using StateLists = std::vector<std::vector<StateId>>;

bool is_guard(const State& state) {
    return state.kind == State::Kind::guard;
}

/// The bytes that `states` consume, unless one of them is a guard.
std::optional<SymbolSet> consumed_by(const Automaton& automaton, const std::vector<StateId>& states) {
    SymbolSet symbols;
    for (const StateId id : states) {
        if (is_guard(automaton.states[id])) return std::nullopt;
        symbols |= automaton.states[id].symbols;
    }
    return symbols;
}

void use_neighbours(Automaton& automaton, const StateLists& before, Formulas& formulas) {
    std::map<std::tuple<ConditionId, std::int32_t, SymbolSet>, ConditionId> known;
    const auto narrow = [&](State& guard, std::int32_t offset, const std::vector<StateId>& neighbours) {
        const std::optional<SymbolSet> symbols = consumed_by(automaton, neighbours);
        if (!symbols) return;
        const auto [entry, is_new] = known.emplace(std::tuple(guard.condition, offset, *symbols), always);
        if (is_new) entry->second = formulas.given(guard.condition, offset, *symbols);
        guard.condition = entry->second;
    };
    for (StateId id = 0; id < automaton.states.size(); ++id) {
        State& state = automaton.states[id];
        if (state.condition == always) continue;
        if (state.start == Start::never) narrow(state, -1, before[id]);
        if (state.reports.empty()) narrow(state, 0, state.next);
    }
}

/// Hands the work of guards that test nothing, or only for the record's start, to their neighbours.
void bypass_guards(Automaton& automaton, const StateLists& before, ConditionId at_record_start) {
    std::vector<State>& states = automaton.states;
    // A guard that leads on is made after its successors, so this order passes a start down a chain.
    for (auto id = static_cast<StateId>(states.size()); id-- > 0;) {
        State& guard = states[id];
        if (!is_guard(guard) || (guard.condition != always && guard.condition != at_record_start)) continue;
        const Start start = guard.condition == always ? guard.start : std::min(guard.start, Start::record);
        for (const StateId next : guard.next) states[next].start = std::max(states[next].start, start);
        guard.start = Start::never;
        const bool stands_alone = consumed_by(automaton, before[id]) && consumed_by(automaton, guard.next);
        if (guard.condition != always || !stands_alone ||
            needs_junction(before[id].size(), guard.next.size())) {
            continue;
        }
        for (const StateId source : before[id]) {
            states[source].next.insert(states[source].next.end(), guard.next.begin(), guard.next.end());
            if (!guard.reports.empty()) states[source].reports = guard.reports;
        }
        guard.condition = impossible;
    }
}

/// Marks the states that can be active and that `pending` leads to through `neighbours`.
template <typename Neighbours>
std::vector<bool> reachable(const Automaton& automaton, std::vector<StateId> pending, Neighbours neighbours) {
    std::vector<bool> seen(automaton.states.size());
    while (!pending.empty()) {
        const StateId id = pending.back();
        pending.pop_back();
        const State& state = automaton.states[id];
        if (seen[id] || (is_guard(state) ? state.condition == impossible : state.symbols.empty())) continue;
        seen[id] = true;
        pending.insert(pending.end(), neighbours(id).begin(), neighbours(id).end());
    }
    return seen;
}

void drop_useless(Automaton& automaton) {
    std::vector<State>& states = automaton.states;
    std::vector<StateId> starts;
    std::vector<StateId> ends;
    for (StateId id = 0; id < states.size(); ++id) {
        if (states[id].start != Start::never) starts.push_back(id);
        if (!states[id].reports.empty()) ends.push_back(id);
    }
    const StateLists before = predecessors(automaton);
    const std::vector<bool> entered = reachable(
        automaton, starts, [&](StateId id) -> auto& { return states[id].next; });
    const std::vector<bool> heard = reachable(
        automaton, ends, [&](StateId id) -> auto& { return before[id]; });
    const auto useless = [&](StateId id) { return !entered[id] || !heard[id]; };

    std::vector<StateId> renamed(states.size());
    StateId count = 0;
    for (StateId id = 0; id < states.size(); ++id) {
        if (useless(id)) continue;
        if (count != id) states[count] = std::move(states[id]);
        renamed[id] = count++;
    }
    states.resize(count);
    for (State& state : states) {
        std::erase_if(state.next, useless);
        for (StateId& next : state.next) next = renamed[next];
        sort_unique(state.next);
    }
}

}  // namespace

void settle_guards(Automaton& automaton, Formulas& formulas) {
    if (std::ranges::any_of(automaton.states, is_guard)) {
        const StateLists before = predecessors(automaton);
        use_neighbours(automaton, before, formulas);
        bypass_guards(automaton, before, formulas.negation(formulas.byte(-1, SymbolSet::all())));
    }
    drop_useless(automaton);
}

}  // namespace weft::regex
