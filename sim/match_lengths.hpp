#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "automaton/rule_set.hpp"

namespace weft {

/// For each rule, the length that all its matches have, if they have one. Linear in the automaton's size.
[[nodiscard]] std::vector<std::optional<std::uint64_t>> match_lengths(const RuleSet& rules);

}  // namespace weft
