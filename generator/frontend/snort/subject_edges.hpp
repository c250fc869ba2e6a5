#pragma once

#include "frontend/regex/syntax/tree.hpp"

namespace weft::snort {

/// Whether every match of the parsed node begins with `^`, if `side` is `behind`, or ends with `$`, if it is
/// `ahead`. Unless the subject `is_one_line`, those of `(?m)` do not count.
[[nodiscard]] bool reaches_edge(const regex::Tree& tree, regex::NodeId node, regex::Node::Kind side,
                                bool is_one_line);

}  // namespace weft::snort
