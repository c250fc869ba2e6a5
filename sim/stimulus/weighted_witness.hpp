#pragma once

#include <optional>
#include <random>
#include <string>

#include "automaton/weighted_automaton.hpp"

namespace weft {

/// A record along one of the rule's best paths, with up to three random edits so that other scores come up
/// too. It is a proposal, to be checked: the edits may cost too much, and conditions are not looked at.
/// Empty if no path reaches the threshold.
[[nodiscard]] std::optional<std::string> propose_weighted(const WeightedAutomaton& automaton,
                                                          std::mt19937_64& random);

}  // namespace weft
