#pragma once

#include "automaton/automaton.hpp"
#include "support/components.hpp"

namespace weft {

/// Each state's `next`, as a graph.
[[nodiscard]] inline PackedLists successors(const Automaton& automaton) {
    PackedLists edges;
    for (const State& state : automaton.states) {
        edges.open();
        for (const StateId next : state.next) edges.push(next);
    }
    return edges;
}

}  // namespace weft
