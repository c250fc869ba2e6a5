#pragma once

#include <vector>

#include "automaton/rule_set.hpp"
#include "backend/logic/conditions.hpp"

namespace weft {

/// One way for a node to get a value: that of `from`, plus a step, wherever `gate` is true.
struct Inflow {
    std::size_t from = 0;
    /// With a letter, it takes the value from before this position's byte, which is 0 on a record's first.
    LetterScores letters;
    Score epsilon = 0;  ///< The step, if there are no letters.
    Stream gate = !Stream{};

    [[nodiscard]] Score best_step() const { return letters.empty() ? epsilon : letters.front().score; }
};

/// A state's score after each byte, as a value from 0 to `range`: the best of its inflows, and at least 0.
struct ScoreNode {
    Score range = 0;
    /// 0 is a score that the state has at every boundary, by ε-transitions from a start. Otherwise 0 stands
    /// for all the scores that are too low to matter.
    bool zero_is_real = false;
    std::vector<Inflow> inflows;
    Origin origin;
};

/// A weighted rule as both of its state-by-state forms build it.
///
/// Nodes come after their inflows' sources, except around cycles. The first is the constant 0. The last is
/// the rule's own: 1 is the threshold and 0 no match. An inflow exceeds a node's range only under saturation.
using ScoreGraph = std::vector<ScoreNode>;

/// For a pruned automaton with no ε-cycle, and with no ε-transition if it saturates. It is made from `rule`.
[[nodiscard]] ScoreGraph score_graph(const WeightedAutomaton& automaton, const WeightedRule& rule,
                                     ConditionStreams& conditions, StreamGraph& streams);

}  // namespace weft
