#pragma once

#include <string_view>
#include <vector>

#include "backend/top/top_plan.hpp"
#include "backend/verilog/verilog_file.hpp"

namespace weft {

/// The width of the parser's port `fields`, which has the first field on top.
[[nodiscard]] unsigned frame_field_bits();

/// `TOP_header_checks`, `TOP_header_mask` and the templates that they use, for a core whose matches are
/// masked.
[[nodiscard]] std::vector<VerilogFile> write_header_checks(const CorePorts& core, const InputPlan& input,
                                                           std::string_view top);

}  // namespace weft
