#pragma once

#include <limits>
#include <vector>

#include "automaton/automaton.hpp"

namespace weft {

inline constexpr StateId dropped_state = std::numeric_limits<StateId>::max();

/// Folds each state into `keeper[state]`, which takes on its edges, start and reports, or drops it with its
/// edges. A keeper keeps itself. The states that are left stay in order, and their lists are sorted.
[[nodiscard]] Automaton rename_states(Automaton automaton, const std::vector<StateId>& keeper);

}  // namespace weft
