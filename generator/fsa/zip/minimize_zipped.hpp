#pragma once

#include "fsa/core/budget.hpp"
#include "fsa/zip/zdfa.hpp"

namespace weft::fsa {

/// The unique minimal z-automaton (Proposition 3), directly, by partial expansion. Equal labelled languages
/// over one alphabet give equal tables.
///
/// Procedure 10 (zip/split_by_letter.hpp) expands a whole zip whenever a block's zips differ. This makes a
/// state only of a pseudo-state whose shortest word is as long as some real state's, since no other can equal
/// a real state. States of one language then have zips of one length, and Hopcroft's refinement finds them.
[[nodiscard]] ZDfa minimize(const ZDfa& zdfa, const Budget& budget = {});

/// Procedure 11: the blocks of states that agree in output, in zip lengths and in the blocks they lead to.
[[nodiscard]] std::vector<std::uint32_t> refine_with_zips(const ZDfa& zdfa);

}  // namespace weft::fsa
