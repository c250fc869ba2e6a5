#pragma once

#include <random>
#include <string>
#include <vector>

#include "fsa/basic/membership.hpp"
#include "fsa/zip/zdfa.hpp"

namespace weft::test {

/// The automaton of a `.wfa` file with these lines between `wfa 1 KIND` and `end`.
[[nodiscard]] fsa::Nfa language(const std::string& lines);
[[nodiscard]] fsa::ZDfa zipped(const std::string& lines);

/// The minimal automaton of some words over a and b.
[[nodiscard]] fsa::Dfa finite_language(const std::vector<std::string>& words);

/// Over the first `letters` of a, b, c, ...; the rules are 1 to `rules`.
[[nodiscard]] fsa::Nfa random_nfa(std::mt19937& random, unsigned states, unsigned letters = 2,
                                  unsigned rules = 2);
[[nodiscard]] fsa::ZDfa random_zdfa(std::mt19937& random, unsigned states, unsigned letters = 2,
                                    unsigned rules = 2);

/// Every word over those letters up to this length, the shortest first.
[[nodiscard]] std::vector<std::string> all_words(unsigned length, unsigned letters = 2);

/// What any form of automaton says of each word.
template <typename Language>
[[nodiscard]] std::vector<fsa::RuleIds> verdicts(const Language& form,
                                                 const std::vector<std::string>& words) {
    std::vector<fsa::RuleIds> result;
    result.reserve(words.size());
    for (const std::string& word : words) result.push_back(accepts(form, fsa::word_of_bytes(word)));
    return result;
}

/// The code of the InputError that `action` throws, or "" if it throws none.
template <typename Action>
[[nodiscard]] std::string refusal_of(Action action) {
    try {
        (void)action();
    } catch (const InputError& error) {
        return error.diagnostics().front().code;
    }
    return "";
}

}  // namespace weft::test
