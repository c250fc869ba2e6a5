#pragma once

#include "frontend/regex/syntax/parser.hpp"

namespace weft::snort {

/// Whether every match of the parsed node begins with `^`, if `side` is `behind`, or ends with `$`, if it is
/// `ahead`. Unless the subject `is_one_line`, those of `(?m)` do not count.
[[nodiscard]] bool reaches_edge(const regex::Tree& tree, regex::NodeId node, regex::Node::Kind side,
                                bool is_one_line);

/// As resolve_without_assertions() for a subject of one line, but with `end` for a `$` that an alternative
/// ends with, as in `(&|$)`.
[[nodiscard]] regex::NodeId resolve_with_end(regex::Tree& tree, const regex::Pattern& pattern,
                                             regex::NodeId end);

}  // namespace weft::snort
