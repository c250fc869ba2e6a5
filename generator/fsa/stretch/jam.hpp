#pragma once

#include <optional>
#include <string>

#include "fsa/core/budget.hpp"
#include "fsa/core/nfa.hpp"

/// Bit-level jamming (de Beijer, Watson and Kourie, "Stretching and Jamming of Automata", 2003), for any
/// factor. An automaton that cannot be jammed can still be widened: see width/widen.hpp.
namespace weft::fsa {

/// Algorithm 5.5. An automaton can be jammed if the lengths of all paths to each useful state agree modulo
/// `factor`, and those to accepting states are multiples of it. Returns what is in the way, or nothing.
[[nodiscard]] std::optional<std::string> obstacle_to_jamming(const Nfa& nfa, unsigned factor);

/// Algorithm 5.7: paths of `factor` transitions become one, and the states inside them go. It undoes
/// stretch(). Throws InputError if there is an obstacle.
[[nodiscard]] Nfa jam(const Nfa& nfa, unsigned factor, const Budget& budget = {});

}  // namespace weft::fsa
