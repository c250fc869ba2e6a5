#pragma once

#include <random>
#include <string>
#include <vector>

#include "automaton/match.hpp"
#include "automaton/rule_set.hpp"
#include "frontend/read_options.hpp"

namespace weft::test {

/// A number from `least` to `most`.
[[nodiscard]] int between(std::mt19937& random, int least, int most);

[[nodiscard]] std::string random_word(std::mt19937& random, std::string_view letters, int shortest,
                                      int longest);

/// Records made of `pieces` with a few edits in them, and of other text over `letters`.
[[nodiscard]] std::vector<std::string> near_copies(std::mt19937& random,
                                                   const std::vector<std::string>& pieces,
                                                   std::string_view letters, int count);

/// Over a, b and c, with cycles of both kinds that lose score or keep it. Only with `gains` may letters close
/// a cycle that gains. Weights are up to `scale` in size.
[[nodiscard]] WeightedAutomaton random_weighted(std::mt19937& random, int scale = 4, bool gains = false);

/// A matrix over `letters` in NCBI's format, which is not symmetric.
[[nodiscard]] std::string random_matrix(std::mt19937& random, std::string_view letters);

/// Reads one rule file; `matrix` is the text of the one that --matrix names, if it is not empty.
[[nodiscard]] RuleSet read_weighted(const std::string& text, ReadOptions options,
                                    const std::string& matrix = "");

[[nodiscard]] RuleSet as_rule(WeightedAutomaton automaton);

/// The score of a whole word, by relaxing every transition until nothing changes.
[[nodiscard]] Score word_score(const WeightedAutomaton& automaton, std::string_view word);

/// "record:end:rule:score ", for messages that can be read.
[[nodiscard]] std::string listed(const std::vector<Match>& matches);

}  // namespace weft::test
