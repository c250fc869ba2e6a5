#pragma once

#include "fsa/core/budget.hpp"
#include "fsa/core/nfa.hpp"

namespace weft::fsa {

/// The same strings of bits, read `factor` symbols at a time; the result is at most 64 bits wide.
///
/// Algorithm 2 of the symbol-width conversion: an edge for all the paths of `factor` steps between two
/// states, found by a search that remembers every partial result and always takes the longest jump that it
/// knows. Labels are sets throughout. (Its line 40 weighs the first bit by 2^t; the weight is 2^(t-1).)
/// Beyond the paper, a word that ends inside a wide symbol leads to a state whose Accept has the pad.
[[nodiscard]] Nfa widen(const Nfa& nfa, unsigned factor, const Budget& budget = {});

}  // namespace weft::fsa
