#pragma once

#include "frontend/regex/syntax/parser.hpp"
#include "frontend/regex/syntax/tree.hpp"

namespace weft::regex {

/// A plain node with the pattern's matches: code points become bytes, calls are written out, and atomic
/// groups become look-ahead. What has no exact plain form goes through Tree::widen(), and then every true
/// match is still one.
[[nodiscard]] NodeId resolve(Tree& tree, const Pattern& pattern);

/// The same, but with every assertion taken to hold: for a subject whose surroundings are unknown.
[[nodiscard]] NodeId resolve_without_assertions(Tree& tree, const Pattern& pattern);

}  // namespace weft::regex
