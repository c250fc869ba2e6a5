#pragma once

#include <vector>

#include "backend/core.hpp"

namespace weft {

/// The most LUT levels that a loop may take and count as solved, unless the fabric allows more.
inline constexpr unsigned most_loop_levels = 4;

/// The rules, in ascending order, that have a loop of more levels than that when they are mapped alone.
/// Only rules with a counter or a cycle of several steps are looked at, and only those whose streams keep a
/// cycle are mapped.
[[nodiscard]] std::vector<RuleIndex> unsolved_rules(const RuleSet& rules, const CoreOptions& options);

}  // namespace weft
