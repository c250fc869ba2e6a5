#pragma once

#include "fsa/core/budget.hpp"
#include "fsa/core/dfa.hpp"

/// Bit-level stretching (de Beijer, Watson and Kourie, "Stretching and Jamming of Automata", 2003).
/// The factor must be 2 or more and divide the width; otherwise these throw InputError.
namespace weft::fsa {

/// Algorithm 5.2: each transition on one symbol becomes an unbranched path of `factor` transitions on its
/// parts, highest bits first. r states and t transitions give r + t(factor - 1) states, and the old states
/// keep their numbers.
[[nodiscard]] Nfa stretch(const Nfa& nfa, unsigned factor, const Budget& budget = {});

/// The determinised form of the same, made from sets of symbols without listing the paths. Intermediate
/// states that have the same way still to go are one state.
[[nodiscard]] Dfa stretch_deterministic(const Nfa& nfa, unsigned factor, const Budget& budget = {});

/// The number of transitions as the paper counts them, one for each symbol of each edge; it saturates.
[[nodiscard]] std::uint64_t count_transitions(const Nfa& nfa);

}  // namespace weft::fsa
