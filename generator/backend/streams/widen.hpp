#pragma once

#include "backend/streams/stream_graph.hpp"

namespace weft {

/// Builds a graph that has no all_of node left, once for each lane, behind the core's input ports.
/// Returns the lanes of each root.
[[nodiscard]] std::vector<Bus> widen(const StreamGraph& graph, std::span<const Stream> roots,
                                     NetlistBuilder& builder);

}  // namespace weft
