#pragma once

#include "backend/streams/stream_graph.hpp"

namespace weft {

/// Where LUTs cannot shift, moves most of each long delay from flip-flops into block RAM.
void store_long_delays(StreamGraph& graph, std::span<const Stream> roots);

}  // namespace weft
