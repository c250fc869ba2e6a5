#pragma once

#include "automaton/rule_set.hpp"
#include "fsa/core/budget.hpp"
#include "fsa/core/nfa.hpp"

namespace weft::fsa {

/// The language of search rules, exactly: a record's prefix is accepted for a rule if the rule matches at its
/// end. Counted repeats are written out, look-behind becomes state, and look-ahead becomes Accepts with a
/// delay or `at_end`. What feeds a gate or a counter is determinised, with the counters' values.
///
/// Throws InputError for weighted rules, and OverBudget.
[[nodiscard]] Nfa to_language(const RuleSet& rules, const Budget& budget = {});

/// Makes every rule match only from the start of a record, so that its language is its pattern's alone.
/// Weighted rules stay as they are, with a warning.
void anchor_at_start(RuleSet& rules);

}  // namespace weft::fsa
