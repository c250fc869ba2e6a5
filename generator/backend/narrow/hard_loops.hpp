#pragma once

#include <vector>

#include "automaton/automaton.hpp"
#include "backend/streams/stream_graph.hpp"

namespace weft {

/// For each state, whether it is a counter, or lies on a cycle that takes more than `most_levels` when it is
/// built alone for `fabric`.
[[nodiscard]] std::vector<bool> hard_states(const Automaton& automaton, const Fabric& fabric,
                                            unsigned most_levels);

}  // namespace weft
