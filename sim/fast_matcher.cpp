#include "sim/fast_matcher.hpp"

#include <utility>

#include "sim/frames/frame_matcher.hpp"
#include "sim/matcher/block_engine.hpp"
#include "sim/matcher/block_split.hpp"
#include "sim/matcher/end_zero_engine.hpp"
#include "sim/matcher/plain_engine.hpp"
#include "sim/matcher/weighted_engine.hpp"

namespace weft {

Matcher fast_matcher(const RuleSet& rules) {
    SplitAutomaton split = split_for_blocks(rules);
    std::vector<std::unique_ptr<MatchEngine>> engines;
    if (!split.program.steps.empty()) engines.push_back(block_engine(std::move(split.program)));
    if (!split.rest.states.empty()) engines.push_back(plain_engine(std::move(split.rest), rules.rules));
    add_end_zero_engine(engines, rules.rules);
    return with_frames(with_weighted_engines(std::move(engines), rules), rules);
}

}  // namespace weft
