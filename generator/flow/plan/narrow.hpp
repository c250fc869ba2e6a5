#pragma once

#include <span>
#include <vector>

#include "backend/core.hpp"
#include "backend/part.hpp"
#include "flow/build_options.hpp"

namespace weft {

struct NarrowPlan {
    std::vector<CorePart> parts;
    std::vector<RuleIndex> others;  ///< The rules that they do not hold, in order. There may be none.
};

/// Parts for those of the rules `among`, which ascend, whose loops are too deep at the full stride.
/// There are none with `--unroll-loops`.
[[nodiscard]] NarrowPlan narrow_parts(const RuleSet& rules, std::span<const RuleIndex> among,
                                      const CoreOptions& mapping, const BuildOptions& options);

/// The LUT levels of one core for `rules`, with no narrow part.
[[nodiscard]] unsigned mapped_levels(const RuleSet& rules, const CoreOptions& mapping);

}  // namespace weft
