#pragma once

#include "automaton/rule_set.hpp"
#include "fsa/core/budget.hpp"
#include "fsa/core/nfa.hpp"

namespace weft::fsa {

/// Rules for the matcher and the hardware that report every accepted prefix of a record but the empty one,
/// or, if the signature says `search`, every accepted stretch of it that begins on a unit. It undoes
/// to_language(), whatever was done to the width in between.
///
/// The rules read bytes, or single units if those are 1, 2 or 4 bits, and `lane_bits` then says so.
/// Throws InputError if units are neither of those nor whole bytes.
[[nodiscard]] RuleSet to_rules(const Nfa& nfa, const Budget& budget = {});

}  // namespace weft::fsa
