#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "automaton/automaton.hpp"

namespace weft {

/// Higher is better. Wide enough that no sum along a path can overflow.
using Score = std::int64_t;

/// Minus infinity: there is no such path.
inline constexpr Score no_score = -(Score{1} << 61);

/// The largest size of a weight, a threshold or a match's score.
inline constexpr Score score_limit = 1'000'000'000;

[[nodiscard]] constexpr Score plus(Score left, Score right) {
    return left == no_score || right == no_score || left + right < no_score ? no_score : left + right;
}

struct ScoredSymbols {
    Score score = 0;
    SymbolSet symbols;

    friend auto operator<=>(const ScoredSymbols&, const ScoredSymbols&) = default;
};

/// A score for each byte: disjoint sets that are not empty, best score first. Other bytes have no_score.
using LetterScores = std::vector<ScoredSymbols>;

/// Gives each byte the better of its score in `letters`, and its score in `other` plus `shift`.
void raise_to(LetterScores& letters, const LetterScores& other, Score shift = 0);

/// The bytes that score `least` or more.
[[nodiscard]] SymbolSet scoring_at_least(const LetterScores& letters, Score least = no_score);

[[nodiscard]] inline Score best_score(const LetterScores& letters) {
    return letters.empty() ? no_score : letters.front().score;
}

/// All the ways from one state to another in a step, as in Giraud, Veber and Lavenier (2007).
struct WeightedTransition {
    StateId from = 0;
    StateId to = 0;
    LetterScores letters;
    Score epsilon = no_score;  ///< For taking it without a byte.

    friend bool operator==(const WeightedTransition&, const WeightedTransition&) = default;
};

/// Where paths begin or end: at `state`, for `score`, at the boundaries where `condition` holds.
struct Terminal {
    StateId state = 0;
    Score score = 0;
    ConditionId condition = always;

    friend auto operator<=>(const Terminal&, const Terminal&) = default;
};

/// A max-plus automaton. A word's score is that of its best path from an entry to an exit. As a rule, it
/// matches after each byte where a word that ends there scores `threshold` or more.
///
/// No cycle of ε-transitions gains score, and without `saturation` no cycle on a path does.
struct WeightedAutomaton {
    StateId states = 0;
    std::vector<WeightedTransition> transitions;
    std::vector<Terminal> entries;
    std::vector<Terminal> exits;
    std::vector<Condition> conditions = {Condition{}};
    Score threshold = 0;
    /// At each boundary, once the ε-transitions there are taken, a path's score is cut down to this, and a
    /// path that has less than its negative is dropped. A match's score is cut down to it as well.
    std::optional<Score> saturation;

    friend bool operator==(const WeightedAutomaton&, const WeightedAutomaton&) = default;
};

/// Leaves one transition for each pair of states, and one terminal for each state and condition, all sorted.
/// Drops those that cannot be taken, and ε-transitions from a state to itself that gain nothing.
void normalize(WeightedAutomaton& automaton);

/// Drops the transitions and terminals that lie on no path from an entry to an exit. States keep their
/// numbers.
void trim(WeightedAutomaton& automaton);

}  // namespace weft
