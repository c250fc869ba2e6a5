#pragma once

#include "fsa/core/budget.hpp"
#include "fsa/zip/zdfa.hpp"

namespace weft::fsa {

/// Procedure 12: one minimal automaton with the pointers of `master` and then those of `added`, in which
/// equal residual languages are one state. Both must be minimal z-automata, and then no zip is expanded,
/// unless their alphabets differ. Two minimal automata without zips give the master automaton without zips.
[[nodiscard]] ZDfa merge(ZDfa master, ZDfa added, const Budget& budget = {});

/// Procedure 1: the language of one pointer. Taken from a minimal master it is minimal (Propositions 2 and
/// 3).
[[nodiscard]] ZDfa project(ZDfa master, std::size_t pointer);

}  // namespace weft::fsa
