#pragma once

#include <string>
#include <vector>

#include "automaton/rule_set.hpp"

namespace weft::hash {

/// For each rule, strings of 4, 8 or 16 bytes, as key_of() gives them, of which every record that the rule
/// matches has one. They are about the rarest that it has, by a general model of traffic. A rule has none if
/// its strings are too common, if it has scores, or if it can match at end 0.
[[nodiscard]] std::vector<std::vector<std::string>> rule_keys(const RuleSet& rules);

}  // namespace weft::hash
