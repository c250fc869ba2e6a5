#pragma once

#include "automaton/automaton.hpp"
#include "support/components.hpp"

namespace weft {

/// Each state's `next`, as a graph.
[[nodiscard]] PackedLists successors(const Automaton& automaton);

/// For each state, the states that have it in `next`, in ascending order.
[[nodiscard]] PackedLists predecessors(const Automaton& automaton);

/// For each state, those that it enters or resets.
[[nodiscard]] PackedLists dependants(const Automaton& automaton);

}  // namespace weft
