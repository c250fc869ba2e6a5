#pragma once

#include <string>

#include "automaton/rule_set.hpp"

namespace weft {

/// The rules of `host_only` as a rule file, each after a comment with its reason.
[[nodiscard]] std::string host_rule_file(const RuleSet& rules);

}  // namespace weft
