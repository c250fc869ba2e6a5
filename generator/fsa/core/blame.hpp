#pragma once

#include <functional>
#include <span>

#include "fsa/core/nfa.hpp"

namespace weft::fsa {

/// Which rules made a subset construction large, judged from a sample of its `count` subsets.
///
/// A rule's blame is how many more combinations of its states occur than it has states. That is nothing for a
/// literal, some for a rule that stays active, such as `a.*b`, and a great deal for overlapping repeats.
/// If no rule has any, it is how often a rule's states occur.
[[nodiscard]] Blame blame_subsets(const Nfa& nfa, std::uint32_t count,
                                  const std::function<std::span<const StateId>(std::uint32_t)>& subset);

}  // namespace weft::fsa
