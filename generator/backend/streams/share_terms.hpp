#pragma once

#include "backend/streams/stream_graph.hpp"

namespace weft {

/// Regroups the operands of AND and OR nodes to save LUTs.
///
/// Neighbouring operands that recur in several nodes, such as the letters of a word, become one node that
/// they all read. Then each node that is not worth a LUT of its own dissolves into
/// its readers.
void share_terms(StreamGraph& graph, std::span<const Stream> roots);

}  // namespace weft
