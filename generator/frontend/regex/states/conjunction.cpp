#include "frontend/regex/states/conjunction.hpp"

#include <algorithm>
#include <utility>

namespace weft::regex {

Automaton conjunction(std::vector<Automaton> parts) {
    if (parts.size() == 1) return std::move(parts[0]);
    Automaton whole;
    if (std::ranges::any_of(parts, [](const Automaton& part) { return part.states.empty(); })) return whole;
    const Origin origin{.rule = 0};
    const StateId gate = whole.add(State{.kind = State::Kind::and_gate, .reports = {0}, .origin = origin});
    const StateId one_ends = whole.add(State{.kind = State::Kind::guard, .next = {gate}, .origin = origin});
    for (Automaton& part : parts) {
        const StateId has_ended =
            whole.add(State{.kind = State::Kind::guard, .next = {gate}, .origin = origin});
        const StateId since = whole.add(State{.symbols = SymbolSet::all(),
                                              .repeat = {1, Repeat::unbounded},
                                              .next = {has_ended},
                                              .origin = origin});
        append(whole, std::move(part), 0);
        for (StateId id = since + 1; id < whole.states.size(); ++id) {
            State& state = whole.states[id];
            if (!state.reports.empty()) state.next.insert(state.next.end(), {one_ends, has_ended, since});
            state.reports.clear();
        }
    }
    return whole;
}

}  // namespace weft::regex
