#pragma once

#include "backend/score/score_graph.hpp"
#include "backend/score/scored.hpp"
#include "backend/streams/toolkit.hpp"

namespace weft {

/// A stream for each value of each node, true where the node has that value or more. The maximum is then an
/// OR, and adding is wiring. Returns the rule's score above its threshold, never alive where there is no
/// byte.
[[nodiscard]] Scored thermometer_form(const ScoreGraph& nodes, StreamToolkit& toolkit);

/// About how many LUTs that takes for each lane.
[[nodiscard]] double thermometer_luts(const ScoreGraph& nodes, const Target& target);

}  // namespace weft
