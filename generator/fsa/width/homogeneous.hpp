#pragma once

#include <cstdint>
#include <vector>

#include "fsa/core/nfa.hpp"

namespace weft::fsa {

/// An automaton with its labels moved onto states, as in ANML and in hardware, at any width.
struct Homogeneous {
    /// The homogeneous states: each is a state of the automaton, as entered on one set of symbols.
    std::vector<Edge> positions;
    /// For each state of the automaton, the positions that follow it, ascending.
    std::vector<std::vector<std::uint32_t>> follow;
    /// For each state of the automaton: it is a start with a loop on every symbol. What follows it is enabled
    /// on every symbol, like ANML's `all-input`, so it needs no position unless it accepts.
    std::vector<bool> always_active;
};

/// A state gets a position for each distinct label that enters it, except a label that is a union of others.
[[nodiscard]] Homogeneous homogenize(const Nfa& nfa);

}  // namespace weft::fsa
