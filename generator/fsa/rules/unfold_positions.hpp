#pragma once

#include <span>

#include "automaton/rule_set.hpp"
#include "fsa/core/nfa.hpp"
#include "fsa/rules/gate_steps.hpp"
#include "fsa/rules/window.hpp"

namespace weft::fsa {

/// Adds to `nfa` a start and the language of `group`: whole connected parts of the rules' automaton. Without
/// gates and counters the result is as nondeterministic as the rules are. With them, `gates` is not null and
/// steps through the group as a whole.
///
/// A new state is an old one, how many bytes of its repeat it has consumed, what the guards on the way to it
/// still ask of the bytes to come, and what the bytes so far have left of each look-behind.
void unfold_positions(const RuleSet& rules, std::span<const Window> windows, PlaceTests& tests,
                      std::span<const StateId> group, GateSteps* gates, const Budget& budget, Nfa& nfa);

}  // namespace weft::fsa
