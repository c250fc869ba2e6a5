#pragma once

#include <cstdint>
#include <vector>

#include "fsa/zip/zdfa.hpp"

namespace weft::fsa {

/// The reduction rule, applied until it applies no more: a state that does not accept, and whose zips all
/// have one length and one target, goes, and the zips into it grow. States that accept nothing become one
/// trap. Of a minimal automaton this makes the minimal z-automaton (Proposition 3). No zip is expanded.
[[nodiscard]] ZDfa zip(ZDfa zdfa);

inline constexpr std::uint64_t no_word = ~std::uint64_t{0};

/// For each state, the length of its shortest accepted word, or no_word.
[[nodiscard]] std::vector<std::uint64_t> shortest_words(const ZDfa& zdfa);

}  // namespace weft::fsa
