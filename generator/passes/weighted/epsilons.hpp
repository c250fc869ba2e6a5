#pragma once

#include <cstdint>
#include <optional>

#include "automaton/weighted_automaton.hpp"

/// Adding, measuring and classically removing ε-transitions. Automata are taken and returned normalized.
namespace weft {

/// The most transitions that a pass may make, and the flag that raises that.
struct TransitionLimit {
    std::uint64_t most = 1'000'000;
    const char* flag = "--max-transitions";

    /// Throws InputError if `transitions` are too many.
    void check(std::uint64_t transitions) const;
};

/// Lets every transition that takes a letter be skipped for `gap`.
[[nodiscard]] WeightedAutomaton double_with_epsilons(WeightedAutomaton automaton, Score gap);

/// The most ε-transitions in a row; nothing if they form a cycle.
[[nodiscard]] std::optional<std::uint32_t> longest_epsilon_chain(const WeightedAutomaton& automaton);

/// Adds an entry at each state that ε-transitions lead to from one. No score changes.
[[nodiscard]] WeightedAutomaton close_entries(WeightedAutomaton automaton);

/// Classical removal: each letter goes straight to the whole ε-closure of its target. Every state keeps its
/// score at every boundary, so this is exact under saturation too. A line of n gains n(n - 1)/2 transitions.
[[nodiscard]] WeightedAutomaton remove_epsilons(const WeightedAutomaton& automaton,
                                                TransitionLimit limit = {});

/// How many transitions remove_epsilons() would add, without making them; nothing if that takes too long.
[[nodiscard]] std::optional<std::uint64_t> classical_new_transitions(const WeightedAutomaton& automaton);

/// The transitions of `after` that `before` lacks, counted as the paper's Table 1 does: all the letters
/// between two states are one transition, and an ε-transition between them is another.
[[nodiscard]] std::uint64_t new_transitions(const WeightedAutomaton& before, const WeightedAutomaton& after);

}  // namespace weft
