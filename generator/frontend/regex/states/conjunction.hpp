#pragma once

#include <vector>

#include "frontend/regex/states/glushkov.hpp"

namespace weft::regex {

/// Joins automata that each report rule 0 into one that reports it wherever one of them does and all have,
/// there or earlier in the record. Adds two states for each and two more, where a product would multiply
/// them.
[[nodiscard]] Matches conjunction(std::vector<Matches> parts);

}  // namespace weft::regex
