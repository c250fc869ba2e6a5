#pragma once

#include <string>

#include "fsa/io/files.hpp"

namespace weft::fsa {

/// With `skip_unsupported`, the document without the rules that the format of `path` cannot hold, which are
/// logged. Otherwise those are an InputError that lists them all, as it is when no rule would be left.
[[nodiscard]] Document without_unwritable_rules(Document document, const std::string& path,
                                                const FileOptions& options);

/// The same for what no format and no operation can hold: a match at end 0, and only the first match of a
/// rule with scores.
[[nodiscard]] RuleSet without_rules_beyond_automata(RuleSet rules, const FileOptions& options);

}  // namespace weft::fsa
