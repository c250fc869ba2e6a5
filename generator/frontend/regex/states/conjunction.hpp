#pragma once

#include <vector>

#include "automaton/automaton.hpp"

namespace weft::regex {

/// Joins automata that each report rule 0 into one that reports it wherever one of them does and all have,
/// there or earlier in the record. Adds two states for each and two more, where a product would multiply
/// them.
[[nodiscard]] Automaton conjunction(std::vector<Automaton> parts);

}  // namespace weft::regex
