#pragma once

#include "fsa/core/budget.hpp"
#include "fsa/zip/zdfa.hpp"

namespace weft::fsa {

/// The minimal z-automaton by Procedures 7 to 10 as the paper gives them: partial expansion with
/// single-letter splits. Each new pseudo-state finds its block by replaying the history of splits, so the
/// time is quadratic in the states and the zips that it expands. minimize() gives the same table, faster.
[[nodiscard]] ZDfa minimize_by_letter_splits(const ZDfa& zdfa, const Budget& budget = {});

}  // namespace weft::fsa
