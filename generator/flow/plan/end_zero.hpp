#pragma once

#include <optional>
#include <span>
#include <vector>

#include "backend/part.hpp"
#include "flow/build_options.hpp"

/// Matches at end 0 are the top's work, whatever the engine. The core only tests a record's first bytes for
/// it.
namespace weft {

struct EndZeroPlan {
    std::vector<EndZeroMatch> matches;
    std::optional<CorePart> probe;  ///< The logic for those tests, if there are any.
};

[[nodiscard]] EndZeroPlan plan_end_zero(const RuleSet& rules, const BuildOptions& options);

/// Takes from their outputs the rules that match at end 0 and nowhere else, so that nothing is spent on them.
void drop_silent_outputs(std::span<CorePart> parts, const RuleSet& rules);

}  // namespace weft
