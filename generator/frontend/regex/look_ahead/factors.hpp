#pragma once

#include <optional>
#include <vector>

#include "frontend/regex/syntax/tree.hpp"

namespace weft::regex {

/// A rule with long look-aheads a fixed way from its start, as one rule for each and one for the rest. A text
/// matches the whole if it matches them all. So they can run side by side, provided that all that end at one
/// place began at one place: that is, if `anchor` never holds between a byte of `alphabet` and one of
/// `first`.
struct Factors {
    std::vector<NodeId> roots;
    NodeId anchor = 0;
    SymbolSet first;
    SymbolSet alphabet;
};

/// Nothing, unless the plain `root` is such a rule.
[[nodiscard]] std::optional<Factors> factors_of(Tree& tree, NodeId root);

}  // namespace weft::regex
