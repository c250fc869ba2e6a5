#pragma once

#include <optional>

#include "automaton/rule_set.hpp"
#include "frontend/weighted/substitution_matrix.hpp"
#include "frontend/weighted/weight_options.hpp"

namespace weft {

/// Lets any letter of `pattern` be deleted, and any be inserted other than before a free start, for `gap`
/// each.
void add_linear_gaps(WeightedAutomaton& pattern, Score gap);

/// Makes every plain rule of `rules` a weighted one, whose score is that of the best alignment of the text
/// with any word that the rule matches. Rules that cannot be made so join the unsupported ones.
/// `matrix` is the one that `options` names, if any, and `max_size` bounds the rules once written out.
/// A rule that any text of `alphabet` matches gets a warning.
[[nodiscard]] RuleSet align_rules(const RuleSet& rules, const WeightOptions& options,
                                  const std::optional<SubstitutionMatrix>& matrix, std::uint64_t max_size,
                                  const SymbolSet& alphabet = SymbolSet::all());

}  // namespace weft
