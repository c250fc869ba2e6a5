#pragma once

#include <span>

#include "automaton/rule_set.hpp"
#include "frontend/regex/options.hpp"
#include "support/source_text.hpp"

namespace weft::hyperscan {

/// Reads Hyperscan's pattern files as one database. All the lines of one id are one rule, unless they are
/// quiet. A line that cannot be built is in `unsupported`, and so is a combination that needs it. With
/// `stops_at_limit`, the first line that is past a limit is the last to be read.
[[nodiscard]] RuleSet read_pattern_files(std::span<const SourceText* const> sources,
                                         const RegexOptions& options = {}, bool stops_at_limit = false);

}  // namespace weft::hyperscan
