#pragma once

#include <set>
#include <utility>
#include <vector>

#include "automaton/match.hpp"

namespace weft::test {

/// What `--first-match` should leave of all the matches, which are sorted.
[[nodiscard]] inline std::vector<Match> first_matches(const std::vector<Match>& all) {
    std::set<std::pair<std::uint64_t, std::uint32_t>> seen;
    std::vector<Match> firsts;
    for (const Match& match : all) {
        if (seen.emplace(match.record, match.rule).second) firsts.push_back(match);
    }
    return firsts;
}

}  // namespace weft::test
