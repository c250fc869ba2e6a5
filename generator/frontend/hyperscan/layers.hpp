#pragma once

#include "automaton/rule_set.hpp"

/// The two forms of an approximate pattern. One is weighted, and no step of it gains score. The other is
/// plain, with a layer of states for each distance d, which reports the rule d. An exact pattern is one
/// layer.
namespace weft::hyperscan {

/// Each path of `scored` that reaches its threshold must take a byte. Throws regex::Refusal past
/// `max_states`.
[[nodiscard]] Automaton layered_form(const WeightedRule& scored, std::uint64_t max_states);

/// No path of the result loses more than its threshold. Throws regex::Refusal for what ExactPatterns refuses.
[[nodiscard]] WeightedRule scored_form(Automaton layers, std::uint64_t max_states);

/// Gives `whole` the paths of `other` too, and the lower threshold of the two.
void add_paths(WeightedRule& whole, WeightedRule other);

}  // namespace weft::hyperscan
