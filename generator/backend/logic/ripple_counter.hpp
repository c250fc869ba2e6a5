#pragma once

#include "automaton/automaton.hpp"
#include "backend/streams/stream_graph.hpp"

namespace weft {

/// As counter_stream(), for a counter that ripples. Each bit passes on every other count to the next, so it
/// is a loop by itself, and a linear one: its lanes compose in a prefix network, and the stride adds no
/// depth.
[[nodiscard]] Stream ripple_counter_stream(StreamGraph& graph, const State& state, Stream count,
                                           Stream reset);

}  // namespace weft
