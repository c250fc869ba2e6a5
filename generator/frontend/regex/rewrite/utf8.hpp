#pragma once

#include "frontend/regex/syntax/tree.hpp"

namespace weft::regex {

/// A plain node that matches the UTF-8 of one of `set`, and no invalid sequence. It is a trie of bytes in
/// which those with equal subtrees are one class.
[[nodiscard]] NodeId utf8_node(Tree& tree, const Characters& set, std::uint32_t column);

}  // namespace weft::regex
