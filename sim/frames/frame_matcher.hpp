#pragma once

#include "automaton/rule_set.hpp"
#include "sim/matcher.hpp"

namespace weft {

/// If `rules` are for frames, a matcher that gives each frame's payload to `inner`, and keeps the matches of
/// the rules whose headers the frame passes. Otherwise `inner` itself.
[[nodiscard]] Matcher with_frames(Matcher inner, const RuleSet& rules);

}  // namespace weft
