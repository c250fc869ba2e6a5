#pragma once

#include <optional>

#include "frontend/regex/syntax/scanner.hpp"
#include "frontend/regex/syntax/tree.hpp"

namespace weft::regex {

struct Quantifier {
    std::uint32_t min = 0;
    std::uint32_t max = unbounded;
    bool lazy = false;
    bool possessive = false;
};

/// Reads a quantifier, if one comes next. A `{` that does not begin one is text, and is left unread.
[[nodiscard]] std::optional<Quantifier> read_quantifier(Tree& tree, Scanner& text, const RegexFlags& flags);

}  // namespace weft::regex
