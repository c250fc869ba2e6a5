#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "fsa/core/label.hpp"

/// Labels as text: products of byte sets, joined by `|`. A set is `a`, `\x00`, `[0-9a-f]`, `[^a]` or `.`, and
/// a product has one for each byte of the symbol, the first of which takes any odd bits: `ab|[cd].` at 16
/// bits.
namespace weft::fsa {

[[nodiscard]] std::string to_string(Label label);

/// The label of 8 bits that has these bytes.
[[nodiscard]] std::string spell_bytes(const SymbolSet& bytes);

/// Nothing if `text` is not a label of this width.
[[nodiscard]] std::optional<Label> parse_label(std::string_view text, unsigned bits);

}  // namespace weft::fsa
