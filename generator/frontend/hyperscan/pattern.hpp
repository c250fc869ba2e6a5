#pragma once

#include <optional>
#include <variant>

#include "automaton/rule_set.hpp"
#include "frontend/hyperscan/expression.hpp"

namespace weft::hyperscan {

/// A pattern's matches after end 0: an automaton that reports rule 0, or a weighted one if it has a distance.
using PatternStates = std::variant<Automaton, WeightedRule>;

/// Builds a regex with its parameters, and amends `rule` as add_regex_rule() would. Nothing if it is refused;
/// that and any warnings are noted in `set`. The rule's text must be the line that `expression` views.
[[nodiscard]] std::optional<PatternStates> build_pattern(const Expression& expression, Rule& rule,
                                                         RuleSet& set);

/// Adds the condition that holds at the boundaries in `ends`. It tests only whether bytes are there, which
/// takes a counter in hardware and no memory in software.
[[nodiscard]] ConditionId add_range_condition(std::vector<Condition>& conditions, EndRange ends);

}  // namespace weft::hyperscan
