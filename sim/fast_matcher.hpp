#pragma once

#include "automaton/rule_set.hpp"
#include "sim/matcher.hpp"

namespace weft {

/// Finds what reference_matcher finds, most of it with the block engine. Keeps its own copy of what it needs.
[[nodiscard]] Matcher fast_matcher(const RuleSet& rules);

}  // namespace weft
