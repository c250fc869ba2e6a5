#include "automaton/rule_set.hpp"

#include <algorithm>
#include <iterator>

namespace weft {

void append(RuleSet& set, RuleSet other) {
    const auto first_rule = static_cast<RuleIndex>(set.rules.size());
    append(set.automaton, std::move(other.automaton), first_rule);
    for (WeightedRule& weighted : other.weighted) weighted.rule += first_rule;
    std::ranges::move(other.rules, std::back_inserter(set.rules));
    std::ranges::move(other.weighted, std::back_inserter(set.weighted));
    std::ranges::move(other.unsupported, std::back_inserter(set.unsupported));
    std::ranges::move(other.host_only, std::back_inserter(set.host_only));
    std::ranges::move(other.warnings, std::back_inserter(set.warnings));
}

}  // namespace weft
