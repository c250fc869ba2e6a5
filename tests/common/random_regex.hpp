#pragma once

#include <random>
#include <string>
#include <vector>

#include "automaton/rule_set.hpp"

/// Seeded regexes and inputs over a few letters, so that matches and near misses are common.
namespace weft::test {

struct RegexShape {
    std::string letters = "abc";  ///< Inputs also have capitals, spaces and newlines.
    unsigned size = 6;            ///< About how many characters and classes a pattern has.
    unsigned largest_count = 4;   ///< In `{n,m}` on one class. Groups are counted to 3 at most.
    bool anchors = true;          ///< `^ $ \A \z \Z \b \B`
    bool look_around = true;      ///< Of bounded length; each look-behind is of one length, as PCRE2 asks.
    bool group_loops = true;      ///< `(...)*`
    bool backtracking = false;    ///< Atomic groups and possessive quantifiers.
    bool irregular = false;       ///< Back-references, recursion, conditionals, unbounded look-ahead.
};

/// A pattern in PCRE's syntax, with its flags inline. It may match the empty string, or nothing.
[[nodiscard]] std::string random_regex(std::mt19937& random, const RegexShape& shape = {});

/// `count` such patterns that build and can match, as the rules 1 to `count`. Each one's text is its pattern.
[[nodiscard]] RuleSet random_regex_rules(std::mt19937& random, unsigned count, const RegexShape& shape = {});

/// Records of up to `longest` bytes, some empty, with runs of one letter up to a little over the largest
/// count.
[[nodiscard]] std::vector<std::string> random_regex_records(std::mt19937& random, unsigned count,
                                                            unsigned longest, const RegexShape& shape = {});

}  // namespace weft::test
