#pragma once

#include "backend/streams/decoders.hpp"
#include "backend/streams/runs.hpp"

namespace weft {

/// One core's stream graph, with the decoders and runs that all its rules share.
struct StreamToolkit {
    explicit StreamToolkit(const Fabric& fabric) : graph(fabric) {}
    StreamToolkit(const StreamToolkit&) = delete;
    StreamToolkit& operator=(const StreamToolkit&) = delete;

    StreamGraph graph;
    Decoders decoders{graph};
    Runs runs{graph};
};

}  // namespace weft
