#pragma once

#include "fsa/core/word.hpp"
#include "fsa/operations/operation.hpp"

/// The operations that keep scores.
namespace weft::fsa {

/// Doubles each transition with an ε-transition of score `--gap`, if that is given, and develops the result.
/// Logs the new transitions beside those of classical ε-removal.
[[nodiscard]] Document run_develop(Request& request);

/// The score of a whole word's best path, or no_score.
[[nodiscard]] Score score_of_word(const WeightedAutomaton& automaton, const Word& word);

}  // namespace weft::fsa
