#pragma once

#include <span>
#include <vector>

#include "passes/weighted/epsilons.hpp"

namespace weft {

/// The step that all developments share. It keeps every word's score, for any `junctions` and any `ranking`.
///
/// Every best ε-path between two letters is made to rest at one state on it, its hub: the first of them in
/// `ranking`, which lists all states but the junctions. A letter then goes from each hub that can come before
/// it to each that can come after, and the ε-transitions are not needed. With the states ranked cut by cut,
/// these are the transitions that Algorithm 1 adds between a part's states and its ends.
///
/// A path that meets junctions rests at all of them instead, and ε-transitions remain only between those.
/// Entries and exits move to hubs like letters do.
[[nodiscard]] WeightedAutomaton route_through_hubs(const WeightedAutomaton& automaton,
                                                   const std::vector<bool>& junctions,
                                                   std::span<const StateId> ranking, TransitionLimit limit);

}  // namespace weft
