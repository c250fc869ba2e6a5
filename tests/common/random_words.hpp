#pragma once

#include <random>
#include <string>
#include <vector>

#include "automaton/rule_set.hpp"

namespace weft::test {

struct Words {
    RuleSet rules;
    std::vector<std::string> records;
};

/// Rules like those of a signature set, and records in which each matches. Most cannot end on the same byte.
/// Some are the tail of another, and some have a class, a loop or a look-ahead, and so another latency.
[[nodiscard]] Words random_words(std::mt19937& random, unsigned count,
                                 std::string_view letters = "abcdefghijk");

}  // namespace weft::test
