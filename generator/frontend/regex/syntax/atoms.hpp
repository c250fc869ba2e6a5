#pragma once

#include "frontend/regex/syntax/modes.hpp"
#include "frontend/regex/syntax/scanner.hpp"
#include "frontend/regex/syntax/tree.hpp"

/// The parts of PCRE's syntax that hold no other part.
namespace weft::regex {

struct Atom {
    NodeId node = 0;
    bool repeatable = true;
};

/// Reads a character, a class, an anchor or an escape. `groups` capturing groups have been opened so far.
[[nodiscard]] Atom read_atom(Tree& tree, Scanner& text, const Modes& modes, std::uint32_t groups);

[[nodiscard]] NodeId character_node(Tree& tree, char32_t character, const RegexFlags& flags,
                                    std::uint32_t column);

/// A reference or a call to the group that `target` gives: a name, a number, or a signed distance from here.
[[nodiscard]] NodeId group_use(Tree& tree, Node use, std::string_view target, std::uint32_t groups);

/// Refuses what cannot be a group's name.
void check_group_name(std::string_view name, std::uint32_t column);

}  // namespace weft::regex
