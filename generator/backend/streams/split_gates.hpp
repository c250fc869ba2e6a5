#pragma once

#include "backend/streams/stream_graph.hpp"

namespace weft {

/// Turns every all_of node into table nodes that each fit a LUT.
///
/// Operands are joined in the order in which they are ready. At one byte a clock that gives a chain with a
/// register after each LUT; at wide strides, where positions are ready together, it gives a tree. A table
/// that nothing else reads is computed within its reader if there is room.
void split_gates(StreamGraph& graph, std::span<const Stream> roots);

}  // namespace weft
