#pragma once

#include <cstdint>
#include <vector>

#include "automaton/rule_set.hpp"

namespace weft {

/// As a number of bytes: there is no limit.
inline constexpr std::uint64_t any_length = UINT64_MAX;

/// For each rule, a length that none of its matches exceeds, or `any_length`. Linear in the automata's size.
[[nodiscard]] std::vector<std::uint64_t> longest_matches(const RuleSet& rules);

}  // namespace weft
