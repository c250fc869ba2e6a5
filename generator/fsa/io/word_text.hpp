#pragma once

#include <string>
#include <string_view>

#include "fsa/core/word.hpp"

/// Words as users type and read them. Bad text is an InputError.
namespace weft::fsa {

/// Bytes as they stand, but for `\xHH` and `\\`.
[[nodiscard]] Word parse_word(std::string_view text);

/// Numbers of `bits` bits, in decimal or after `0x`, between commas or spaces.
[[nodiscard]] Word parse_symbols(std::string_view text, unsigned bits);

/// In quotes as parse_word reads it if the units are bytes and it has whole ones; otherwise as numbers.
[[nodiscard]] std::string spell_word(const Word& word, unsigned unit_bits);

}  // namespace weft::fsa
