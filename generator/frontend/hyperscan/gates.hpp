#pragma once

#include <map>
#include <optional>
#include <span>

#include "automaton/rule_set.hpp"
#include "frontend/hyperscan/expression.hpp"
#include "frontend/hyperscan/formula.hpp"

/// What depends on the matches earlier in a record, as gates behind the states that report them.
namespace weft::hyperscan {

/// An id, as combinations see it. Its states are active after end 0 only.
struct Operand {
    StateId matches = 0;      ///< Active at each of its matches.
    StateId has_matched = 0;  ///< Active from the first on.
    std::optional<EndZero> end_zero;
};

/// The operand that matches where one of `ends` is active; if `is_single`, only the first time.
[[nodiscard]] Operand add_operand(Automaton& automaton, std::span<const StateId> ends,
                                  const std::optional<EndZero>& end_zero, bool is_single, RuleIndex origin);

/// Has `rule` match wherever an operand of the formula does and the formula is true of those that have. If
/// none matches in a record that has bytes, and the formula is true of that, it matches at the record's end.
void add_combination(RuleSet& set, RuleIndex rule, const Formula& formula,
                     const std::map<std::uint32_t, Operand>& operands, EndRange ends);

/// Does with gates what Rule::first_only says, for those who see only the automaton. No rule that has it may
/// be weighted or match at end 0.
void first_only_to_gates(RuleSet& set);

}  // namespace weft::hyperscan
