#pragma once

#include <string>

#include "flow/build_design.hpp"

namespace weft {

/// The estimate as `weft report` prints it.
[[nodiscard]] std::string report_text(const Design& design, const RuleSet& rules);

/// The `estimate` object of `weft report --json` and of the manifest, as JSON text.
[[nodiscard]] std::string estimate_json(const Design& design, const RuleSet& rules);

}  // namespace weft
