#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "automaton/rule_set.hpp"

/// The match ends that Weft, PCRE2 and Hyperscan find.
namespace weft::test {

/// Pairs of a record's index and an end offset.
using Ends = std::set<std::pair<std::uint64_t, std::uint64_t>>;

[[nodiscard]] Ends weft_ends(const RuleSet& rules, const std::vector<std::string>& records);

/// Every end that backtracking can reach. Nothing if PCRE2 refuses the pattern or gives up on a record.
[[nodiscard]] std::optional<Ends> pcre2_ends(const std::string& pattern,
                                             const std::vector<std::string>& records);

/// Nothing if Hyperscan refuses the pattern.
[[nodiscard]] std::optional<Ends> hyperscan_ends(const std::string& pattern,
                                                 const std::vector<std::string>& records);

}  // namespace weft::test
