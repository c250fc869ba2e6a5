#pragma once

#include <vector>

#include "automaton/edges.hpp"

namespace weft {

/// Finds the states that take any byte and need no logic for it.
///
/// All that such a state tests is that its record goes on, and its successors can test that for it, in a
/// decoder that many share. For each state the result is how many of the latest bytes it leaves for them to
/// test: 0 for most. The successors of such a state take a single byte, and have only predecessors that are
/// active further into a record than that, so that the test does no harm. `sources` is
/// predecessors(automaton).
[[nodiscard]] std::vector<unsigned> untested_bytes(const Automaton& automaton, const PackedLists& sources);

}  // namespace weft
