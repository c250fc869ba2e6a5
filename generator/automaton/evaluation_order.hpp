#pragma once

#include <vector>

#include "automaton/automaton.hpp"

namespace weft {

/// The guards, gates and counters, each after those of them that feed or reset it.
/// Any that are on or after a cycle of such states, which no valid automaton has, are left out.
[[nodiscard]] std::vector<StateId> evaluation_order(const std::vector<State>& states);

}  // namespace weft
