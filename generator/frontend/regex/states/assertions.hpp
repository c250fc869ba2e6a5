#pragma once

#include "frontend/regex/states/formulas.hpp"
#include "frontend/regex/syntax/tree.hpp"

namespace weft::regex {

/// The condition under which a plain `ahead` or `behind` node holds. One that can look without bound goes
/// through Tree::widen(), and then holds wherever the nearest bytes do not rule it out.
[[nodiscard]] ConditionId assertion_condition(Tree& tree, NodeId assertion, Formulas& formulas);

}  // namespace weft::regex
