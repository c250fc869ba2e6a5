#pragma once

#include "automaton/automaton.hpp"
#include "backend/streams/stream_graph.hpp"

namespace weft {

/// Where the counter `state` is active, given where it is entered and where it is reset.
/// Its bits are a cycle that is not linear, so they are unrolled over the lanes.
[[nodiscard]] Stream counter_stream(StreamGraph& graph, const State& state, Stream count, Stream reset);

}  // namespace weft
