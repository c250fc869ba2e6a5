#pragma once

#include "backend/narrow/narrow_core.hpp"
#include "backend/part.hpp"

namespace weft {

/// The three cores and the cells between them, as a part that can be busy. `rules` are the indexes in the
/// whole design of those that they were mapped from.
[[nodiscard]] CorePart narrow_part(NarrowCore core, const Target& target, std::string name,
                                   std::vector<RuleIndex> rules);

}  // namespace weft
