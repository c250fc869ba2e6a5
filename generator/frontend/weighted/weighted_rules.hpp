#pragma once

#include <vector>

#include "automaton/rule_set.hpp"
#include "frontend/read_options.hpp"
#include "frontend/weighted/motif_files.hpp"

/// Rules from the files that hold scores of their own. Failures are InputError.
namespace weft {

/// One rule, which is searched for from every offset. Without a threshold, every path's score is reported.
[[nodiscard]] RuleSet read_att_rule(const SourceText& source, const ReadOptions& options);

/// A rule for each motif, or for each of its strands, scored in rounded log-odds against its background.
/// A p-value gives the lowest threshold that a random word reaches, on one strand, with no greater chance.
[[nodiscard]] RuleSet motif_rules(const std::vector<Motif>& motifs, const std::string& file,
                                  const ReadOptions& options);

}  // namespace weft
