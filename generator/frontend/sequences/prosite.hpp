#pragma once

#include <string_view>
#include <vector>

#include "automaton/rule_set.hpp"
#include "support/source_text.hpp"

namespace weft {

/// Reads the entries of a `prosite.dat`, or bare patterns, one a line. Rules are numbered by their position
/// among the patterns; entries that have none, such as profiles, are passed over with a warning.
[[nodiscard]] RuleSet read_prosite(const SourceText& original, std::uint64_t max_states);

/// Whether a file that begins with these lines, none of them blank or a comment, is either of the two.
[[nodiscard]] bool looks_like_prosite(const std::vector<std::string_view>& lines);

}  // namespace weft
