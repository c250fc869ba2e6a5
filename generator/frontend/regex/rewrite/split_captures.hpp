#pragma once

#include "frontend/regex/syntax/parser.hpp"
#include "frontend/regex/syntax/tree.hpp"

namespace weft::regex {

/// The pattern's root, with a branch for each text that a small group can capture and its back-references
/// written out: `(["'])\w+\1` becomes `"\w+"|'\w+'`. The matches stay the same. Other references are left.
/// As this multiplies states, it counts as widening and needs the prefilter option.
[[nodiscard]] NodeId split_captures(Tree& tree, const Pattern& pattern);

/// Why a back-reference is refused.
[[nodiscard]] Remark back_reference_remark(const Node& reference);

}  // namespace weft::regex
