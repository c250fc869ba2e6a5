#pragma once

#include "backend/logic/cycles/carries.hpp"
#include "backend/streams/stream_graph.hpp"

namespace weft {

/// Replaces cycles by guesses, which have no feedback but that of a single state, and by a few bits that tell
/// whether the guesses are right. Those pass from byte to byte in a carry network, so the depth does not grow
/// with the stride. Every match is kept.
///
/// A cycle stays if it needs too many bits, or if on `fabric` it maps as well as it is.
[[nodiscard]] OpenAutomaton open_cycles(Automaton automaton, const Fabric& fabric);

/// The same for every cycle that can be opened, whatever that costs.
[[nodiscard]] OpenAutomaton open_all_cycles(Automaton automaton);

}  // namespace weft
