#pragma once

#include "automaton/rule_set.hpp"
#include "backend/score/score_graph.hpp"
#include "backend/score/score_options.hpp"
#include "backend/score/scored.hpp"
#include "backend/streams/toolkit.hpp"

namespace weft {

/// The automaton that is built for a rule: pruned, ε-acyclic, and developed as far as the options ask.
[[nodiscard]] WeightedAutomaton hardware_automaton(const WeightedAutomaton& automaton,
                                                   const ScoreOptions& options);

/// Builds the nodes with thermometer or binary scores, whichever takes less or the options ask for.
[[nodiscard]] Scored cheaper_form(const ScoreGraph& nodes, const ScoreOptions& options,
                                  StreamToolkit& toolkit);

/// The streams of a rule's matches, and of their scores above its threshold.
[[nodiscard]] Scored map_weighted(const WeightedRule& rule, const ScoreOptions& options,
                                  StreamToolkit& toolkit);

}  // namespace weft
