#pragma once

#include <optional>

#include "frontend/regex/options.hpp"
#include "frontend/regex/syntax/characters.hpp"
#include "frontend/regex/syntax/scanner.hpp"
#include "frontend/regex/syntax/tree.hpp"

/// The parts of PCRE's syntax that stand for one character. Warnings go to `tree`.
namespace weft::regex {

/// Reads a `[:name:]`, if one comes next.
[[nodiscard]] std::optional<Characters> read_posix_item(Scanner& text, const RegexFlags& flags);

/// After a backslash, whether the rest of `\N{U+...}` comes next.
[[nodiscard]] bool at_named_code_point(Scanner text);

/// At a backslash, reads `\d`, `\p{..}` or their like. Any other escape is left unread.
[[nodiscard]] std::optional<Characters> read_class_escape(Scanner& text, const RegexFlags& flags);

/// Reads a character that is written as itself, or as an escape such as `\n`, `\x41` or `\101`.
[[nodiscard]] char32_t read_character(Tree& tree, Scanner& text, const RegexFlags& flags);

/// At `[`, reads a class.
[[nodiscard]] Characters read_bracket_class(Tree& tree, Scanner& text, const RegexFlags& flags);

}  // namespace weft::regex
