#pragma once

#include "automaton/rule_set.hpp"
#include "sim/matcher.hpp"

/// The plain matcher, which runs rules as the front end built them. Everything else is checked against it.
namespace weft {

/// Keeps its own copy of what it needs of `rules`.
[[nodiscard]] Matcher reference_matcher(const RuleSet& rules);

}  // namespace weft
