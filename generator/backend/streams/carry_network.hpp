#pragma once

#include <map>
#include <vector>

#include "backend/streams/stream_graph.hpp"

namespace weft {

/// The value of a recurrence's variable `back` positions ago; `back` is at least 1 in a recurrence.
struct PastValue {
    std::uint32_t variable = 0;
    std::int32_t back = 0;

    friend auto operator<=>(const PastValue&, const PastValue&) = default;
};

/// `generate | OR over the terms of (coefficient & past value)`.
struct Recurrence {
    Stream generate;
    std::map<PastValue, Stream> terms;
};

/// The streams of the variables that `system` gives in turn.
///
/// The lanes of a beat are composed in a tree (Brent and Kung, 1982), so size is linear in the lanes and
/// depth logarithmic, and all of it is feed-forward but for one step from the last lanes of a beat to those
/// of the next.
[[nodiscard]] std::vector<Stream> carry_network(StreamGraph& graph, const std::vector<Recurrence>& system);

}  // namespace weft
