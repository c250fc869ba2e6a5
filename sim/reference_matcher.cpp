#include "sim/reference_matcher.hpp"

#include <utility>

#include "sim/matcher/plain_engine.hpp"
#include "sim/matcher/weighted_engine.hpp"

namespace weft {

Matcher reference_matcher(const RuleSet& rules) {
    std::vector<std::unique_ptr<MatchEngine>> engines;
    engines.push_back(plain_engine(rules.automaton, rules.rules));
    for (const WeightedRule& weighted : rules.weighted) {
        engines.push_back(weighted_engine(weighted.automaton, rules.rules[weighted.rule].id));
    }
    return Matcher(std::move(engines), rules.lane_bits);
}

}  // namespace weft
