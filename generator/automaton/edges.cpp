#include "automaton/edges.hpp"

namespace weft {

PackedLists successors(const Automaton& automaton) {
    PackedLists edges(automaton.states.size());
    for (const State& state : automaton.states) {
        edges.open();
        for (const StateId next : state.next) edges.push(next);
    }
    return edges;
}

PackedLists predecessors(const Automaton& automaton) {
    return successors(automaton).reversed();
}

PackedLists dependants(const Automaton& automaton) {
    PackedLists edges(automaton.states.size());
    for (const State& state : automaton.states) {
        edges.open();
        for (const StateId next : state.next) edges.push(next);
        for (const StateId counter : state.resets) edges.push(counter);
    }
    return edges;
}

}  // namespace weft
