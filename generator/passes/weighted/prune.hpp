#pragma once

#include <vector>

#include "automaton/weighted_automaton.hpp"

namespace weft {

/// The scores that matter at a state. A lower one cannot reach the threshold, and there is no higher one.
struct ScoreRange {
    Score least = 0;
    Score most = no_score;
};

/// By state, for a trimmed automaton. A state on no path has `most` below `least`.
[[nodiscard]] std::vector<ScoreRange> score_ranges(const WeightedAutomaton& automaton);

/// Drops the letters, ε-transitions and terminals that lie on no path that reaches the threshold.
/// The matches and their scores stay the same, and so do the states' numbers.
[[nodiscard]] WeightedAutomaton prune(WeightedAutomaton automaton);

}  // namespace weft
