#pragma once

#include <functional>
#include <string>

#include "automaton/rule_set.hpp"
#include "frontend/read_options.hpp"
#include "support/source_text.hpp"

/// Micron's Automata Network Markup Language. Failures are InputError.
namespace weft {

/// Gives the text of a file that another includes, which lasts while the reader runs.
using IncludeLoader = std::function<const SourceText&(const std::string& path)>;

/// Macros are expanded. Only `include-macro` and `include-library` load other files: XML entities never do.
[[nodiscard]] RuleSet read_anml(const SourceText& source, const ReadOptions& options,
                                const IncludeLoader& load);

/// Reading the result gives the same matches, under the same ids. See to_network for what is refused.
[[nodiscard]] std::string write_anml(const RuleSet& rules,
                                     std::uint64_t max_states = ReadOptions().max_states);

}  // namespace weft
