#pragma once

#include "fsa/core/boolean.hpp"
#include "fsa/core/budget.hpp"
#include "fsa/zip/zdfa.hpp"

namespace weft::fsa {

/// Procedure 5, BinOp: the product of two z-automata of one width. Where both are inside zips it skips as far
/// as the shorter goes, and beside the trap or Σ* it keeps the other's zips whole. The result is reduced, and
/// need not be minimal.
///
/// The paper skips beside Σ* for every operation. That loses the words of Σ* that end inside the zip, so here
/// it skips only if the operation rejects them, or if they hold the other language and its rules anyway.
[[nodiscard]] ZDfa product(BooleanOperation operation, ZDfa first, ZDfa second, const Budget& budget = {});

/// Procedure 6: the words over the alphabet that the only language lacks. Every pseudo-state now accepts, so
/// the old zips must be expanded; the result is reduced, and is minimal if the input is and has one rule.
[[nodiscard]] ZDfa complement(const ZDfa& zdfa, const Budget& budget = {});

}  // namespace weft::fsa
