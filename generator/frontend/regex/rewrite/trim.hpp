#pragma once

#include "frontend/regex/syntax/tree.hpp"

namespace weft::regex {

/// A plain node that holds as the body of an assertion on `side` just where the plain `body` does, without
/// what is optional at its far end: looking ahead, `a\d+.*` is `a\d`.
[[nodiscard]] NodeId trim_far_end(Tree& tree, NodeId body, Node::Kind side);

}  // namespace weft::regex
