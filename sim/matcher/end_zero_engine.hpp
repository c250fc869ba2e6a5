#pragma once

#include <memory>
#include <vector>

#include "automaton/rule_set.hpp"
#include "sim/matcher.hpp"

namespace weft {

/// Adds an engine for the matches at end 0, if any rule has one.
void add_end_zero_engine(std::vector<std::unique_ptr<MatchEngine>>& engines, const std::vector<Rule>& rules);

}  // namespace weft
