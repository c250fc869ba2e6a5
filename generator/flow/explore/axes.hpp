#pragma once

#include <vector>

#include "flow/build_design.hpp"

/// The options that are searched, apart from the stride.
namespace weft {

/// Every combination of them. An option that `given` sets keeps its value.
[[nodiscard]] std::vector<BuildOptions> variants(const BuildOptions& given, const RuleSet& rules,
                                                 bool tries_engines = false);

}  // namespace weft
