#pragma once

#include <memory>
#include <vector>

#include "automaton/rule_set.hpp"
#include "sim/matcher.hpp"

namespace weft {

/// Runs any automaton by the definitions in automaton.hpp, visiting only the states that are entered.
/// `rules` gives the ids of its reports.
[[nodiscard]] std::unique_ptr<MatchEngine> plain_engine(Automaton automaton, const std::vector<Rule>& rules);

}  // namespace weft
