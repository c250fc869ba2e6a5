#pragma once

#include <string>

#include "flow/explore/explore.hpp"

namespace weft {

/// An SVG element that plots throughput against area, both on logarithmic scales, with the front joined up
/// and `own` marked. `assets/report.css` colours it.
[[nodiscard]] std::string trade_off_plot(const Exploration& exploration, const Figures& own);

}  // namespace weft
