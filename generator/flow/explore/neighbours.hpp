#pragma once

#include "flow/explore/explore.hpp"

namespace weft {

/// `design` among those of other strides and pipelining, nearest first: as many as take a second or two to
/// estimate, but at least two. Which they are depends on the design's size, never on the clock.
[[nodiscard]] Exploration explore_neighbours(const RuleSet& rules, const Design& design, unsigned threads);

}  // namespace weft
