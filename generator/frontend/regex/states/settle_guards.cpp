#include "frontend/regex/states/settle_guards.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

#include "automaton/edges.hpp"
#include "support/sort_unique.hpp"

namespace weft::regex {
namespace {

bool is_guard(const State& state) {
    return state.kind == State::Kind::guard;
}

/// The bytes that `states` consume, unless one of them takes none.
std::optional<SymbolSet> consumed_by(const Automaton& automaton, std::span<const StateId> states) {
    SymbolSet symbols;
    for (const StateId id : states) {
        if (automaton.states[id].kind != State::Kind::symbols) return std::nullopt;
        symbols |= automaton.states[id].symbols;
    }
    return symbols;
}

void use_neighbours(Automaton& automaton, const PackedLists& before, Formulas& formulas) {
    std::map<std::tuple<ConditionId, std::int32_t, SymbolSet>, ConditionId> known;
    const auto narrow = [&](State& guard, std::int32_t offset, std::span<const StateId> neighbours) {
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
void bypass_guards(Automaton& automaton, const PackedLists& before, ConditionId at_record_start) {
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

bool is_dead(const State& state) {
    return state.kind == State::Kind::symbols ? state.symbols.empty() : state.condition == impossible;
}

void drop_useless(Automaton& automaton) {
    std::vector<State>& states = automaton.states;
    std::vector<StateId> starts;
    std::vector<StateId> ends;
    PackedLists edges(states.size());
    for (StateId id = 0; id < states.size(); ++id) {
        edges.open();
        if (is_dead(states[id])) continue;
        for (const StateId next : states[id].next) edges.push(next);
        if (states[id].start != Start::never) starts.push_back(id);
        if (!states[id].reports.empty()) ends.push_back(id);
    }
    const std::vector<bool> entered = reached(edges, std::move(starts));
    for (StateId id = 0; id < states.size(); ++id) {
        if (entered[id]) continue;
        for (const StateId next : states[id].next) {
            if (states[next].kind == State::Kind::and_gate) std::erase(ends, next);
        }
    }
    const std::vector<bool> heard = reached(edges.reversed(), std::move(ends));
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
        const PackedLists before = predecessors(automaton);
        use_neighbours(automaton, before, formulas);
        bypass_guards(automaton, before, formulas.negation(formulas.byte(-1, SymbolSet::all())));
    }
    drop_useless(automaton);
}

}  // namespace weft::regex
