#pragma once

#include "automaton/automaton.hpp"

namespace weft {

/// Merges states that are always active together, because they are alike and have the same predecessors.
/// Whole cycles merge too, if their states are in the same order. Every match is kept. Linear.
[[nodiscard]] Automaton merge_prefixes(Automaton automaton);

/// Merges states whose activity has the same effect, because they are alike and have the same successors and
/// reports.
[[nodiscard]] Automaton merge_suffixes(Automaton automaton);

}  // namespace weft
