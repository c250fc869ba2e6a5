#pragma once

#include "backend/streams/stream_graph.hpp"

namespace weft {

/// Replaces each small cycle that is linear in its feedback by a carry network, which takes all but one step
/// of it out of the one-clock loop. Other cycles stay, and are unrolled over the lanes. It must be the first
/// pass: it relies on nodes being numbered after their operands.
void solve_loops(StreamGraph& graph, std::span<const Stream> roots);

}  // namespace weft
