#pragma once

#include <string>
#include <vector>

#include "automaton/rule_set.hpp"

namespace weft {

/// Records that keep a hash part busy: its literals back to back, most of them cut short or wrong in their
/// first byte, so that their keys are whole. Throws InputError if no rule is such a literal.
[[nodiscard]] std::vector<std::string> hostile_input(const RuleSet& rules, std::uint64_t seed);

}  // namespace weft
