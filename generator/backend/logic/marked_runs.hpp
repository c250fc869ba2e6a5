#pragma once

#include <vector>

#include "automaton/edges.hpp"

namespace weft {

/// Finds the states that are a *mark*: one byte that a short run of other bytes follows, as in `%[025]{0,3}`.
///
/// Where such a run began follows from the input alone, so rules can share that work: see Runs::at_mark().
/// Only marks and runs that recur count, and none on a cycle. `sources` is predecessors(automaton).
[[nodiscard]] std::vector<bool> marks_of_runs(const Automaton& automaton, const PackedLists& sources);

/// Whether `run` is such a run for a `mark` that alone enters it.
[[nodiscard]] bool is_marked_run(const State& mark, const State& run);

}  // namespace weft
