#pragma once

#include "fsa/core/budget.hpp"
#include "fsa/core/nfa.hpp"

namespace weft::fsa {

/// The same strings of bits, read in symbols of `bits` bits, which must divide the automaton's width.
///
/// With 1 this is Algorithm 1 of the symbol-width conversion, on sets: where that makes a path for each
/// symbol of an edge, this makes a state for each distinct remainder of its label. The old states are reached
/// only after whole old symbols, so a search never starts inside one. A word that ended inside a wide symbol
/// now ends where it should.
[[nodiscard]] Nfa narrow(const Nfa& nfa, unsigned bits, const Budget& budget = {});

/// The Accepts of a state on a stretched edge: those of the edge's target whose word ends in the symbol of
/// `bits` bits just read, when `remaining` bits of the edge are still to come.
[[nodiscard]] Accepts accepts_on_the_way(const Accepts& at_target, unsigned remaining, unsigned bits);

}  // namespace weft::fsa
