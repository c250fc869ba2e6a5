#pragma once

#include <variant>

#include "automaton/rule_set.hpp"
#include "fsa/core/nfa.hpp"
#include "fsa/succinct/packed.hpp"
#include "fsa/zip/zdfa.hpp"

namespace weft::fsa {

/// What a file holds. It stays in that form until an operation or an output format needs another.
using Document = std::variant<RuleSet, Nfa, ZDfa, Packed, WeightedAutomaton>;

/// These keep the language, or throw InputError if the document has none, or several where one is needed.
[[nodiscard]] Nfa as_nfa(Document document, const Budget& budget = {});
[[nodiscard]] ZDfa as_zdfa(Document document, const Budget& budget);

/// The whole words of a language of bytes, or of a rule set's one weighted rule, with their scores.
[[nodiscard]] WeightedAutomaton as_weighted(Document document, const Budget& budget = {});

/// What scanning the document means, as rules.
[[nodiscard]] RuleSet as_rules(Document document, const Budget& budget = {});

}  // namespace weft::fsa
