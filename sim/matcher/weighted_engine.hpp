#pragma once

#include <memory>

#include "automaton/weighted_automaton.hpp"
#include "sim/matcher.hpp"

namespace weft {

/// Runs one weighted rule by its definition: every transition is tried at every byte, and nothing is pruned.
[[nodiscard]] std::unique_ptr<MatchEngine> weighted_engine(const WeightedAutomaton& automaton,
                                                           std::uint32_t rule_id);

}  // namespace weft
