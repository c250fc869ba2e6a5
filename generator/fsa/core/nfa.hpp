#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "fsa/core/budget.hpp"
#include "fsa/core/signature.hpp"

namespace weft::fsa {

struct Edge {
    Label label;  ///< Not empty, and within the alphabet.
    StateId target = 0;
};

struct NfaState {
    std::vector<Edge> edges;
    Accepts accepts;
};

/// A language: an automaton with sets of symbols on its edges, and no ε-transitions.
///
/// It accepts a whole word for a rule if a path from a start reads the word and ends in a state with that
/// rule's Accept. Scanning a record reports every prefix that is accepted, so the language of search rules R
/// is Σ*·R. The empty language may have no states at all.
struct Nfa {
    Signature signature;
    std::vector<NfaState> states;
    std::vector<StateId> starts;

    StateId add_state() {
        states.emplace_back();
        return static_cast<StateId>(states.size() - 1);
    }
};

/// Sorts `edges` by target, and leaves one for each.
void merge_parallel_edges(std::vector<Edge>& edges);

/// The same states with every edge turned round. Starts and accepts are left out.
[[nodiscard]] std::vector<std::vector<Edge>> incoming_edges(const Nfa& nfa);

/// For each state, a rule of the nearest accepting state that it reaches.
[[nodiscard]] std::vector<std::optional<std::uint32_t>> nearest_rules(const Nfa& nfa);

/// For each state, whether an accepted word passes through it.
[[nodiscard]] std::vector<bool> useful_states(const Nfa& nfa);

/// Without the states that are not useful. The others keep their order.
[[nodiscard]] Nfa trim(Nfa nfa);

/// Whether there is at most one start, and no state has two targets for one symbol.
[[nodiscard]] bool is_deterministic(const Nfa& nfa);

/// Shares out `cost`, one figure for each state, to rules: each state goes to the nearest one it can report.
[[nodiscard]] Blame blame_rules(const Nfa& nfa, std::span<const std::uint64_t> cost);

}  // namespace weft::fsa
