#pragma once

#include "fsa/core/budget.hpp"
#include "fsa/core/nfa.hpp"

/// Changes of symbol width. An automaton stands for strings of bits, each with its Accepts, and these keep
/// them.
namespace weft::fsa {

/// The symbol-width conversion: to 1 bit, then to `bits`, from 1 to 64. The result is reduced.
[[nodiscard]] Nfa rewidth(const Nfa& nfa, unsigned bits, const Budget& budget = {});

/// The same language by the shortest route, through the widest symbols that divide both widths.
[[nodiscard]] Nfa regroup(const Nfa& nfa, unsigned bits, const Budget& budget = {});

/// The greatest divisor of the automaton's width that every pad is a multiple of: in symbols of that width no
/// word ends inside a symbol.
[[nodiscard]] unsigned word_grain(const Nfa& nfa);

}  // namespace weft::fsa
