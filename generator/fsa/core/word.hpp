#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "fsa/core/signature.hpp"

namespace weft::fsa {

/// A string of bits, cut into symbols. It is the same word however it is cut.
struct Word {
    unsigned symbol_bits = 8;
    std::vector<Symbol> symbols;
    unsigned pad = 0;  ///< The low bits of the last symbol that are not part of the word; they are zeros.

    friend bool operator==(const Word&, const Word&) = default;
};

[[nodiscard]] Word word_of_bytes(std::string_view bytes);

/// The same bits in symbols of another width.
[[nodiscard]] Word regroup(const Word& word, unsigned symbol_bits);

/// The ids of the rules that a word belongs to, ascending. A word is accepted if there is any.
using RuleIds = std::vector<std::uint32_t>;

/// What `accepts` say of a whole word that leads to them with this pad.
[[nodiscard]] RuleIds rules_of_word(const Accepts& accepts, unsigned pad);

}  // namespace weft::fsa
