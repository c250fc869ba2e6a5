#pragma once

#include <cstdint>

#include "automaton/rule_set.hpp"

namespace weft {

/// Throws InputError, naming the largest rule and `--max-design-size`, if mapping `rules` to logic on `lanes`
/// lanes would be more work than `max_size`. It takes one pass over the rules; docs/limits.md has the
/// measure.
void check_design_size(const RuleSet& rules, unsigned lanes, std::uint64_t max_size);

}  // namespace weft
