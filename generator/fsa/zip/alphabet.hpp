#pragma once

#include "fsa/core/budget.hpp"
#include "fsa/zip/zdfa.hpp"

namespace weft::fsa {

/// The same languages over a larger alphabet. The zips must be expanded for that, as they skip only the old
/// one.
[[nodiscard]] ZDfa over_alphabet(ZDfa zdfa, Label alphabet, const Budget& budget = {});

/// Gives two z-automata of one width the same signature and the same classes, and keeps their languages.
void share_classes(ZDfa& first, ZDfa& second, const Budget& budget = {});

}  // namespace weft::fsa
