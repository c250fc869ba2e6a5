#pragma once

#include "automaton/rule_set.hpp"
#include "frontend/hyperscan/expression.hpp"

/// Approximate patterns. A match at the distance d has the score -d, and the threshold is the lowest of them.
namespace weft::hyperscan {

/// The matches within `distance` of those of `exact`, which has no other scores than 0 and no ε-transition.
/// With gaps, each of its words must be longer than the distance.
///
/// As in Hyperscan, the newline at `$` is one more letter, which may be edited, and that at a multi-line `^`
/// may be deleted. Letters inserted before an unanchored match only change its length, so they are allowed
/// only if `length_counts`.
[[nodiscard]] WeightedRule within_distance(WeightedRule exact, Distance distance, bool length_counts);

}  // namespace weft::hyperscan
