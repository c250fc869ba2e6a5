#pragma once

#include "backend/score/score_graph.hpp"
#include "backend/score/scored.hpp"
#include "backend/streams/toolkit.hpp"

namespace weft {

/// Each node as a binary number as wide as its range, with an adder for each inflow and a maximum where they
/// meet. Returns the rule's score above its threshold, never alive where there is no byte.
[[nodiscard]] Scored binary_form(const ScoreGraph& nodes, StreamToolkit& toolkit);

/// About how many LUTs that takes for each lane.
[[nodiscard]] double binary_luts(const ScoreGraph& nodes);

}  // namespace weft
