#pragma once

#include <string>
#include <vector>

#include "automaton/rule_set.hpp"

namespace weft::hash {

/// Shorter ones are cheap in logic, and so common that they would keep the second stage busy.
inline constexpr unsigned shortest_literal = 4;
inline constexpr unsigned longest_literal = 500;

/// A rule that matches one string, anywhere.
struct Literal {
    RuleIndex rule = no_rule;
    std::uint32_t id = 0;
    std::string text;          ///< In small letters if it is caseless.
    bool is_caseless = false;  ///< Of all its ASCII letters.
};

/// The rules that are such a string within those lengths and ask for nothing else, in order.
[[nodiscard]] std::vector<Literal> find_literals(const RuleSet& rules);

}  // namespace weft::hash
