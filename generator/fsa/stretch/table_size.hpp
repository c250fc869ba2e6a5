#pragma once

#include <string>

#include "fsa/core/nfa.hpp"

/// Whether stretching or jamming pays: section 4.2 of "Stretching and Jamming of Automata". A table has a
/// cell for each of r states and s symbols. Sizes are doubles, because s reaches 2^64.
namespace weft::fsa {

struct TableChange {
    double cells_before = 0;
    double cells_after = 0;
    /// For stretching, the part of the cells that hold a transition; for jamming, the part of the states that
    /// go.
    double density = 0;
    /// The density at which both tables are as large. Stretching pays below it, and jamming above it.
    double break_even = 0;

    [[nodiscard]] bool pays() const { return cells_after < cells_before; }
};

[[nodiscard]] double table_cells(const Nfa& nfa);

/// Propositions 4.3 to 4.6, for the NFA of stretch(). The break-even density is z/rs of Proposition 4.6,
/// which is (s^(-1/f) - 1/s) / (f - 1); the closed form that the paper prints beside it is negative.
[[nodiscard]] TableChange stretching_change(const Nfa& nfa, unsigned factor);

/// Propositions 4.7 to 4.9, for an automaton and its jam.
[[nodiscard]] TableChange jamming_change(const Nfa& nfa, const Nfa& jammed);

/// A few lines for the user: both sizes, the density beside its break-even, and whether it pays.
[[nodiscard]] std::string advise_on_stretching(const Nfa& nfa, unsigned factor);
[[nodiscard]] std::string advise_on_jamming(const Nfa& nfa, const Nfa& jammed);

}  // namespace weft::fsa
