#pragma once

#include <optional>

#include "frontend/regex/syntax/tree.hpp"

namespace weft::regex {

/// A plain node that matches only what a backtracking matcher would try first of the plain `body`, which is
/// the meaning of `(?>body)`: `a+` becomes `a+(?!a)`. Nothing, if no rule here proves what that is.
[[nodiscard]] std::optional<NodeId> preferred_match(Tree& tree, NodeId body);

}  // namespace weft::regex
