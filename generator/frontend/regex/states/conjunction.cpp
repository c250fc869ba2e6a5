#include "frontend/regex/states/conjunction.hpp"

#include <algorithm>
#include <utility>

namespace weft::regex {

Matches conjunction(std::vector<Matches> parts) {
    if (parts.size() == 1) return std::move(parts[0]);
    const auto never_matches = [](const Matches& part) {
        return part.automaton.states.empty() && !part.end_zero;
    };
    if (parts.empty() || std::ranges::any_of(parts, never_matches)) return {};
    Automaton whole;
    std::optional<EndZero> end_zero = EndZero{};
    const Origin origin{.rule = 0};
    const StateId gate = whole.add(State{.kind = State::Kind::and_gate, .reports = {0}, .origin = origin});
    const StateId one_ends = whole.add(State{.kind = State::Kind::guard, .next = {gate}, .origin = origin});
    for (Matches& part : parts) {
        const StateId has_ended =
            whole.add(State{.kind = State::Kind::guard, .next = {gate}, .origin = origin});
        const StateId since = whole.add(State{.symbols = SymbolSet::all(),
                                              .repeat = {1, Repeat::unbounded},
                                              .next = {has_ended},
                                              .origin = origin});
        if (part.end_zero) {
            whole.add(State{.kind = State::Kind::guard,
                            .start = Start::record,
                            .condition = add_conditions(whole, *part.end_zero),
                            .next = {since},
                            .origin = origin});
        }
        end_zero = both(end_zero, part.end_zero);
        append(whole, std::move(part.automaton), 0);
        for (StateId id = since + 1; id < whole.states.size(); ++id) {
            State& state = whole.states[id];
            if (!state.reports.empty()) state.next.insert(state.next.end(), {one_ends, has_ended, since});
            state.reports.clear();
        }
    }
    return {std::move(whole), std::move(end_zero)};
}

}  // namespace weft::regex
