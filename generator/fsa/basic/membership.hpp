#pragma once

#include <optional>

#include "fsa/core/dfa.hpp"
#include "fsa/core/word.hpp"

/// Whether a whole word is accepted, and for which rules. The word may be cut into symbols of any width.
namespace weft::fsa {

[[nodiscard]] RuleIds accepts(const Nfa& nfa, const Word& word);
[[nodiscard]] RuleIds accepts(const Dfa& dfa, const Word& word);

/// A word as the columns of a table.
struct Columns {
    std::vector<std::uint32_t> columns;
    unsigned pad = 0;
};

/// Nothing if a symbol of the word is in no class.
[[nodiscard]] std::optional<Columns> to_columns(const Word& word, const Signature& signature,
                                                std::span<const Label> classes);

}  // namespace weft::fsa
