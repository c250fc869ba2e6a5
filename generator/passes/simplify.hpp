#pragma once

#include "automaton/automaton.hpp"

namespace weft {

/// Removes what cannot change a match: edges into states that start anywhere, states that are never active or
/// lead to no report, and the optional bytes of a repeat that starts anywhere. A self-edge becomes an
/// unbounded repeat, and equal conditions become one. Linear.
[[nodiscard]] Automaton simplify(Automaton automaton);

}  // namespace weft
