#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/regex/syntax/tree.hpp"

namespace weft::regex {

/// A pattern as it was written, with its groups and their uses.
struct Pattern {
    NodeId root = 0;
    RegexFlags flags;  ///< With what the pattern's opening `(*UTF)` and `(*UCP)` add.
    /// The bodies of the groups of each number; `(?|...)` gives several one number. Group 0 is the root.
    std::vector<std::vector<NodeId>> groups;
    std::multimap<std::string, std::uint32_t> names;
    std::vector<NodeId> uses;  ///< All references and calls.
};

/// Parses PCRE2's syntax, without recursion. `text` begins at `column` of its line. Throws Refusal.
[[nodiscard]] Pattern parse(Tree& tree, std::string_view text, const RegexFlags& flags,
                            std::uint32_t column = 1);

/// The numbers of the groups that a reference or a call stands for; none if the pattern lacks them.
[[nodiscard]] std::vector<std::uint32_t> groups_used(const Pattern& pattern, const Node& use);

}  // namespace weft::regex
