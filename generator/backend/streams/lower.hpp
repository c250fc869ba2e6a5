#pragma once

#include <string>

#include "backend/streams/stream_graph.hpp"

namespace weft {

/// An output port: the lanes of its first stream, then those of the next.
/// With `fields`, that many streams at a time are instead the bits of one number, and are laid out lane by
/// lane.
struct StreamPort {
    std::string name;
    std::vector<Stream> streams;
    std::vector<unsigned> fields;
};

/// The scheduled netlist that computes `ports` at the graph's stride. The graph is used up.
[[nodiscard]] Netlist lower(StreamGraph& graph, const std::vector<StreamPort>& ports);

}  // namespace weft
