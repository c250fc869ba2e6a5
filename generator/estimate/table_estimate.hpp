#pragma once

#include <string_view>

#include "backend/table/table_core.hpp"
#include "estimate/estimate.hpp"

namespace weft {

/// As estimate_design, for a core of `rule_count` rules that has tables. Its block RAMs are counted from the
/// memories that the Verilog is written from. The critical path is empty if it lies in the tables.
[[nodiscard]] Estimate estimate_table_design(const TableCore& core, std::size_t rule_count,
                                             const Target& target, unsigned lane_bits,
                                             std::string_view device = {});

}  // namespace weft
