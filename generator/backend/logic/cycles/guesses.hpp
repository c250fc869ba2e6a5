#pragma once

#include "backend/logic/cycles/sharing.hpp"

namespace weft {

/// The cycle as the guesses and carried bits of an exact `sharing`. It has the same context and exits, and
/// the only cycles among its new states are those of one state that takes bytes.
[[nodiscard]] OpenAutomaton as_guesses(const Cycle& cycle, const Sharing& sharing);

}  // namespace weft
