#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "automaton/rule_set.hpp"

namespace weft {

/// Records that exercise `rules`. For each rule there is one on which the reference matcher finds it, then a
/// near miss and two overlapping attempts. A rule for which many tries find no such record is left out.
/// If the rules are for frames, those are the payloads of frames that pass the rule's header.
[[nodiscard]] std::vector<std::string> make_stimulus(const RuleSet& rules, std::uint64_t seed);

}  // namespace weft
