#pragma once

#include "fsa/core/budget.hpp"
#include "fsa/core/dfa.hpp"

namespace weft::fsa {

/// The subset construction over classes of symbols (Rabin and Scott, 1959). Every word keeps its Accepts.
/// States are numbered breadth first from the start, and all are reachable.
///
/// Throws OverBudget as soon as the budget is spent, with the rules to blame: see core/blame.hpp.
[[nodiscard]] Dfa determinize(const Nfa& nfa, const Budget& budget = {});

}  // namespace weft::fsa
