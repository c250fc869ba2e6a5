#include "backend/narrow/liveness.hpp"

#include <algorithm>

#include "automaton/edges.hpp"

namespace weft {
namespace {

/// Adds a state that is active from wherever it is entered until the record ends or one of `resetters` is.
StateId add_hold(Automaton& automaton, std::span<const StateId> resetters, Origin origin) {
    const auto add = [&](State::Kind kind, StateId next) {
        return automaton.add(State{.kind = kind, .next = {next}, .origin = origin});
    };
    const StateId held = automaton.add(State{.kind = State::Kind::guard, .origin = origin});
    const StateId stays = add(State::Kind::and_gate, held);
    const StateId byte = add(State::Kind::symbols, stays);
    const StateId no_reset = add(State::Kind::nor_gate, stays);
    automaton.states[byte].symbols = SymbolSet::all();
    automaton.connect(held, byte);
    for (const StateId resetter : resetters) automaton.connect(resetter, no_reset);
    return held;
}

}  // namespace

void report_liveness(Automaton& automaton, RuleIndex rule) {
    const PackedLists sources = predecessors(automaton);
    PackedLists resetters;
    for (const State& state : automaton.states) resetters.add(state.resets);
    resetters = resetters.reversed();

    for (StateId id = 0; id < sources.size(); ++id) {
        const State state = automaton.states[id];
        const auto report_beside = [&](StateId shadow) {
            automaton.states[shadow].reports.push_back(rule);
            for (const StateId source : sources[id]) automaton.connect(source, shadow);
        };
        if (state.kind == State::Kind::counter)
            report_beside(add_hold(automaton, resetters[id], state.origin));
        if (state.kind != State::Kind::symbols || state.start != Start::never) continue;
        automaton.states[id].reports.push_back(rule);
        if (state.repeat.min > 1) {
            report_beside(automaton.add(State{
                .symbols = state.symbols, .repeat = {1, state.repeat.min - 1}, .origin = state.origin}));
        }
    }
}

unsigned bytes_tested_behind(const Automaton& automaton) {
    std::vector<ConditionId> tested;
    tested.reserve(automaton.states.size());
    for (const State& state : automaton.states) tested.push_back(state.condition);
    const auto operands = [&](ConditionId id) { return std::span(automaton.conditions[id].operands); };
    std::int32_t furthest = 0;
    for (const ConditionId id : closure(std::move(tested), operands))
        furthest = std::max(furthest, -1 - automaton.conditions[id].offset);
    return static_cast<unsigned>(furthest);
}

}  // namespace weft
