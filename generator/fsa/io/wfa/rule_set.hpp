#pragma once

#include <string>

#include "automaton/rule_set.hpp"
#include "fsa/io/wfa/fields.hpp"

/// The lines of a `.wfa` file of the kind `rules`, between its first and `end`: a rule set as a front end
/// made it, with its repeats, conditions, gates, counters and scores.
namespace weft::fsa {

/// What a state is, without its edges: `symbols [ab] repeat 2 5`, `counter 3 latch`.
[[nodiscard]] std::string describe_state(const State& state);

[[nodiscard]] std::string rule_set_lines(const RuleSet& rules);
[[nodiscard]] RuleSet read_rule_set(FieldReader& fields);

}  // namespace weft::fsa
