#pragma once

#include "automaton/rule_set.hpp"
#include "frontend/read_options.hpp"
#include "support/source_text.hpp"

/// Rules that are plain strings, numbered by their position. Each is a chain of one state a letter, and with
/// `both_strands` a second chain, its reverse complement, that reports the same rule. With `separate_strands`
/// query k is instead the two rules 2k - 1 and 2k.
namespace weft {

/// One string a line, as `grep -F -f` takes them; empty lines are passed over.
[[nodiscard]] RuleSet read_literals(const SourceText& source, const ReadOptions& options);

/// A rule for each sequence, named by its header's first word. Letters match in either case.
[[nodiscard]] RuleSet read_fasta_queries(const SourceText& source, const ReadOptions& options);

}  // namespace weft
