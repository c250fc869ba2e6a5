#pragma once

#include <string>

#include "automaton/rule_set.hpp"
#include "frontend/read_options.hpp"
#include "support/source_text.hpp"

/// MNRL, the JSON format for automata networks (Angstadt et al., 2018). Failures are InputError.
namespace weft {

[[nodiscard]] RuleSet read_mnrl(const SourceText& source, const ReadOptions& options);

/// Reading the result gives the same matches, under the same ids. See to_network for what is refused.
[[nodiscard]] std::string write_mnrl(const RuleSet& rules,
                                     std::uint64_t max_states = ReadOptions().max_states);

}  // namespace weft
