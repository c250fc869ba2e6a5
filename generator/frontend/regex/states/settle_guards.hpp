#pragma once

#include "automaton/automaton.hpp"
#include "frontend/regex/states/formulas.hpp"

namespace weft::regex {

/// Whether edges from each of `sources` states to each of `targets` are too many to do without a junction.
[[nodiscard]] constexpr bool needs_junction(std::size_t sources, std::size_t targets) {
    return sources * targets > 2 * (sources + targets) + 16;
}

/// Simplifies each guard by what its neighbours consume (`\b` before a letter tests one byte), turns a
/// leading `^` into a start, and removes the states that are then of no use. `formulas` has the conditions.
/// An AND gate must report, lead nowhere, and have only junctions before it.
void settle_guards(Automaton& automaton, Formulas& formulas);

}  // namespace weft::regex
