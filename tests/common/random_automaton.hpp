#pragma once

#include <random>
#include <string>
#include <vector>

#include "automaton/rule_set.hpp"

namespace weft::test {

struct AutomatonShape {
    unsigned states = 8;
    unsigned longest_repeat = 4;
    bool cycles = true;
    bool gates = false;      ///< Boolean gates and counters.
    bool wildcards = false;  ///< Mostly states that take any one byte.
};

/// A rule set of three rules on the letters a, b and c, with every kind of state that `shape` allows.
[[nodiscard]] RuleSet random_automaton(std::mt19937& random, const AutomatonShape& shape);

/// Records of those letters, some empty, with runs of one letter up to a little over `longest_run`.
[[nodiscard]] std::vector<std::string> random_letter_records(std::mt19937& random, unsigned count,
                                                             unsigned longest_run);

}  // namespace weft::test
