#pragma once

#include "frontend/regex/syntax/tree.hpp"

namespace weft::regex {

/// The summary of a node, from those of its children.
[[nodiscard]] Summary summarize(const Tree& tree, const Node& node);

}  // namespace weft::regex
