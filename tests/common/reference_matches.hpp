#pragma once

#include <string>
#include <vector>

#include "sim/reference_matcher.hpp"

namespace weft {

/// What most tests expect: all that the reference matcher finds in `records`.
[[nodiscard]] inline std::vector<Match> reference_matches(const RuleSet& rules,
                                                          const std::vector<std::string>& records) {
    return all_matches(reference_matcher(rules), records);
}

}  // namespace weft
