#pragma once

#include "fsa/core/nfa.hpp"

namespace weft::fsa {

/// A smaller automaton in which every word keeps its Accepts, without determinising: it trims, and then
/// merges states with the same future and states with the same past (forward and backward bisimulation)
/// until neither finds any. It never adds a state or an edge.
[[nodiscard]] Nfa reduce(Nfa nfa);

}  // namespace weft::fsa
