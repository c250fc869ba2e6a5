#pragma once

#include <vector>

#include "automaton/rule_set.hpp"
#include "backend/logic/conditions.hpp"
#include "backend/score/scored.hpp"

namespace weft {

/// A path that takes one letter at each step, as a motif and a string under Hamming distance are.
struct ScoreLine {
    Terminal entry;
    std::vector<LetterScores> letters;
    std::vector<Origin> origins;  ///< Of each of `letters`.
    Terminal exit;
};

/// Takes out of a pruned automaton the lines that share nothing with the rest of it but their first state.
/// The automaton is made from `rule`.
[[nodiscard]] std::vector<ScoreLine> take_lines(WeightedAutomaton& automaton, const WeightedRule& rule);

/// Adds up what each position loses against its best letter, from shared decoders and taps, in a tree of
/// counters. The sum is only as wide as the loss that the threshold allows: a carry beyond that is no match.
/// Returns the score above `threshold`, never alive where there is no byte.
[[nodiscard]] Scored adder_tree_form(const ScoreLine& line, Score threshold, ConditionStreams& conditions,
                                     StreamToolkit& toolkit);

}  // namespace weft
