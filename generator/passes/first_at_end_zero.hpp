#pragma once

#include "automaton/rule_set.hpp"

namespace weft {

/// The same rules, but one that matches a record at end 0 has no other match in it. So the first match of
/// each rule stays, and hardware that keeps first matches need not know of those at end 0. Unless
/// `of_every_rule`, only those that are `first_only` change.
[[nodiscard]] RuleSet first_at_end_zero(const RuleSet& rules, bool of_every_rule);

}  // namespace weft
