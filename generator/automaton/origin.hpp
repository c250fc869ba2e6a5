#pragma once

#include <cstdint>
#include <limits>

namespace weft {

/// A rule's position in RuleSet::rules. Not the id that users see.
using RuleIndex = std::uint32_t;

inline constexpr RuleIndex no_rule = std::numeric_limits<RuleIndex>::max();

/// The text that a state, and later a piece of logic, was made for. What rules share names the first of them.
struct Origin {
    RuleIndex rule = no_rule;
    std::uint32_t column = 0;  ///< In the rule's text, from 1; 0 if unknown.
};

}  // namespace weft
