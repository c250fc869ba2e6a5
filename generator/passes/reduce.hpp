#pragma once

#include "automaton/automaton.hpp"

namespace weft {

/// A smaller automaton with the same matches: prune_edges(), then simplify() and the merges until they gain
/// little.
[[nodiscard]] Automaton reduce(Automaton automaton);

}  // namespace weft
