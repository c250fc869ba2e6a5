#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "automaton/rule_set.hpp"
#include "frontend/regex/options.hpp"

/// The match ends that Weft, PCRE2 and Hyperscan find.
namespace weft::test {

/// Pairs of a record's index and an end offset.
using Ends = std::set<std::pair<std::uint64_t, std::uint64_t>>;

/// The pattern as rule 1, or in `unsupported`.
[[nodiscard]] RuleSet one_rule(const std::string& pattern, const RegexOptions& options = {});

/// All the strings of up to `longest` of `letters`.
[[nodiscard]] std::vector<std::string> all_strings(const std::vector<std::string>& letters,
                                                   std::size_t longest);

[[nodiscard]] Ends weft_ends(const RuleSet& rules, const std::vector<std::string>& records);

/// Whether the PCRE2 that is loaded is 10.45 or later. scripts/check-new-tools sees to one.
[[nodiscard]] bool has_current_pcre2();

/// For each end, the leftmost start.
using Starts = std::map<Ends::value_type, std::uint64_t>;

[[nodiscard]] Starts weft_starts(const RuleSet& rules, const std::vector<std::string>& records);

[[nodiscard]] std::optional<Starts> pcre2_starts(const std::string& pattern,
                                                 const std::vector<std::string>& records,
                                                 std::uint32_t most_steps = 200'000);

/// Every end that backtracking can reach. Nothing if PCRE2 refuses the pattern or gives up on a record.
[[nodiscard]] std::optional<Ends> pcre2_ends(const std::string& pattern,
                                             const std::vector<std::string>& records);

/// Nothing if Hyperscan refuses the pattern.
[[nodiscard]] std::optional<Ends> hyperscan_ends(const std::string& pattern,
                                                 const std::vector<std::string>& records);

}  // namespace weft::test
