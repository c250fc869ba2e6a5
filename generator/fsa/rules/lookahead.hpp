#pragma once

#include <map>
#include <vector>

#include "automaton/automaton.hpp"
#include "fsa/core/nfa.hpp"

namespace weft::fsa {

/// The rules that match at a state, by id, each with the condition under which it does.
using Reports = std::map<std::uint32_t, ConditionId>;

/// Turns Accepts back into reports. One with a delay belongs to the states that lie that far before it, under
/// the condition that the bytes to come lead there; `at_end` is the condition that no byte follows.
/// The conditions are added to `automaton`. Symbols are 8 bits or fewer, and Accepts with a pad are left out.
[[nodiscard]] std::vector<Reports> reports_by_state(const Nfa& nfa, const Budget& budget,
                                                    Automaton& automaton);

}  // namespace weft::fsa
