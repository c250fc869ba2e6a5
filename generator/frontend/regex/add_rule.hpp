#pragma once

#include <functional>
#include <string_view>

#include "automaton/rule_set.hpp"
#include "frontend/regex/options.hpp"
#include "frontend/regex/syntax/tree.hpp"

/// How readers add a rule. It lands in `set.rules` with its states, and the result is true; or in
/// `set.unsupported` with the reason. `line` is the text that columns point into, for messages.
namespace weft {

/// `pattern` is in PCRE's syntax, and begins at `rule.where.column`.
bool add_regex_rule(RuleSet& set, Rule rule, std::string_view pattern, const RegexOptions& options = {},
                    std::string_view line = {});

/// `make` builds the rule's nodes in an empty tree and returns their roots. It may throw regex::Refusal, and
/// may amend the rule. The rule matches where one of the roots ends and all have, in any order.
bool add_conjunction_rule(RuleSet& set, Rule rule,
                          const std::function<std::vector<regex::NodeId>(regex::Tree&, Rule&)>& make,
                          const RegexOptions& options = {}, std::string_view line = {});

void add_refused_rule(RuleSet& set, Rule rule, const regex::Refusal& refusal, std::string_view line);

}  // namespace weft
