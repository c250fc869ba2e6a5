#pragma once

#include "automaton/automaton.hpp"

namespace weft {

/// Removes an edge where another predecessor of its target is active whenever its source is, as shown by
/// backward simulation. Every state stays active exactly where it was. It is quadratic, so it looks only at
/// connected parts of a few hundred states that have many edges into one state.
[[nodiscard]] Automaton prune_edges(Automaton automaton);

}  // namespace weft
