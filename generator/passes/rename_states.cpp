#include "passes/rename_states.hpp"

#include <algorithm>

#include "support/sort_unique.hpp"

namespace weft {

Automaton rename_states(Automaton automaton, const std::vector<StateId>& keeper) {
    std::vector<State>& states = automaton.states;
    for (StateId id = 0; id < states.size(); ++id) {
        if (keeper[id] == id || keeper[id] == dropped_state) continue;
        State& into = states[keeper[id]];
        into.start = std::max(into.start, states[id].start);
        for (const auto list : {&State::next, &State::resets, &State::reports}) {
            for (const std::uint32_t item : states[id].*list) (into.*list).push_back(item);
        }
    }
    std::vector<StateId> number(states.size());
    StateId count = 0;
    for (StateId id = 0; id < states.size(); ++id) {
        if (keeper[id] != id) continue;
        if (count != id) states[count] = std::move(states[id]);
        number[id] = count++;
    }
    states.resize(count);
    for (State& state : states) {
        for (std::vector<StateId>* list : {&state.next, &state.resets}) {
            std::erase_if(*list, [&](StateId id) { return keeper[id] == dropped_state; });
            for (StateId& id : *list) id = number[keeper[id]];
            sort_unique(*list);
        }
        sort_unique(state.reports);
    }
    return automaton;
}

}  // namespace weft
