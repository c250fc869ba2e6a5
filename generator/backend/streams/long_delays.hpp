#pragma once

#include "backend/streams/stream_graph.hpp"

namespace weft {

/// Where LUTs cannot shift, moves most of each long delay from flip-flops into block RAM.
void store_long_delays(StreamGraph& graph, std::span<const Stream> roots);

/// The instances, to be put in a row, that delay `width` bits by `beats`, which is 3 or more, in the least
/// area.
[[nodiscard]] std::vector<Instance> cheapest_delay(unsigned width, unsigned beats, const Target& target);

}  // namespace weft
