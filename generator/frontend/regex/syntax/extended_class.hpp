#pragma once

#include "frontend/regex/syntax/scanner.hpp"
#include "frontend/regex/syntax/tree.hpp"

namespace weft::regex {

/// At `(?[`, reads a class that is made of others with `!`, `&`, `|` or `+`, `-` and `^`.
[[nodiscard]] Characters read_extended_class(Tree& tree, Scanner& text, RegexFlags flags);

}  // namespace weft::regex
