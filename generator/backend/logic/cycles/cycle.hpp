#pragma once

#include <optional>
#include <span>
#include <vector>

#include "automaton/edges.hpp"
#include "backend/logic/cycles/carries.hpp"

namespace weft {

/// The most states that a Cycle may have, its context included.
inline constexpr std::size_t most_cycle_states = 512;

/// A strongly connected part of an automaton, cut out with some of what leads to it.
struct Cycle {
    /// It has only symbols and guards, and its conditions are those of the whole. A state reports the number
    /// of the exit that it leaves by.
    Automaton automaton;
    /// So many states come first and stand for states of the whole. Each is active at least where that is.
    StateId context = 0;
    std::vector<bool> inside;  ///< By state: it is on the cycle. No edge leads out of the cycle.
};

/// Where a Cycle was cut out.
struct CycleSite {
    std::vector<StateId> members;
    std::vector<StateId> context;
    std::vector<State> exits;  ///< Junctions, which enter, reset and report what members did outside.
};

/// The component `members` of symbols and guards, in ascending order; empty if it is too large. `sources`
/// must be right for its states and those that lead to them.
[[nodiscard]] std::optional<std::pair<Cycle, CycleSite>> cut_out(const Automaton& automaton,
                                                                 const PackedLists& sources,
                                                                 std::span<const StateId> members);

/// Puts `replacement`, which has the cycle's context and exits, in its place. The old states stay, with no
/// edges.
void splice(OpenAutomaton& whole, const CycleSite& site, OpenAutomaton replacement);

}  // namespace weft
