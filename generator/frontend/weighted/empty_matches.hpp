#pragma once

#include "automaton/rule_set.hpp"

namespace weft {

/// Gives a match at end 0 to each weighted rule whose threshold the empty string reaches there. Throws
/// InputError if that match, or its score, would depend on more than whether the record is empty.
void allow_empty_weighted_matches(RuleSet& set);

}  // namespace weft
