#include "sim/reference_matcher.hpp"

#include <utility>

#include "sim/frames/frame_matcher.hpp"
#include "sim/matcher/end_zero_engine.hpp"
#include "sim/matcher/plain_engine.hpp"
#include "sim/matcher/weighted_engine.hpp"

namespace weft {

Matcher reference_payload_matcher(const RuleSet& rules) {
    std::vector<std::unique_ptr<MatchEngine>> engines;
    engines.push_back(plain_engine(rules.automaton, rules.rules));
    add_end_zero_engine(engines, rules.rules);
    return with_weighted_engines(std::move(engines), rules);
}

Matcher reference_matcher(const RuleSet& rules) {
    return with_frames(reference_payload_matcher(rules), rules);
}

}  // namespace weft
