#pragma once

#include <string>
#include <string_view>

#include "flow/explore/explore.hpp"
#include "flow/report/report.hpp"
#include "sim/frames/passed_frames.hpp"

namespace weft {

/// One page that needs no other file and fetches nothing. `others` are the designs to plot beside this one,
/// and `rule_flags` is for their commands.
[[nodiscard]] std::string report_html(const Report& report, const Exploration& others,
                                      std::string_view rule_flags, const PassedShare* passed = nullptr);

}  // namespace weft
