#pragma once

#include <optional>

#include "fsa/core/budget.hpp"
#include "fsa/core/nfa.hpp"
#include "fsa/core/word.hpp"

namespace weft::fsa {

/// A shortest word on which two automata differ.
struct Difference {
    Word word;
    bool first_matches = false;  ///< Which of the two has the match that the other lacks.
    std::uint32_t rule = 0;
    std::uint32_t delay = 0;  ///< That match ends this many bits before the word does.
};

/// Nothing if both automata give every word the same rules, and, where rules look ahead, the same matches
/// inside it. They may differ in width and alphabet. Breadth-first search of the pairs of subsets, so it
/// stops at the first difference without determinising the rest.
[[nodiscard]] std::optional<Difference> find_difference(const Nfa& first, const Nfa& second,
                                                        const Budget& budget = {});

}  // namespace weft::fsa
