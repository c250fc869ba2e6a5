#pragma once

#include <vector>

#include "automaton/rule_set.hpp"

namespace weft {

/// What the last few bytes of a rule's matches can be, the last first. It may allow more than is true.
using Ending = std::vector<SymbolSet>;

/// By rule. Nothing is known of a weighted rule's.
[[nodiscard]] std::vector<Ending> rule_endings(const RuleSet& rules);

/// False only if no byte can end a match of both.
[[nodiscard]] bool may_coincide(const Ending& left, const Ending& right);

}  // namespace weft
