#pragma once

#include <vector>

#include "automaton/rule_set.hpp"
#include "backend/core_ports.hpp"
#include "backend/verilog/verilog_file.hpp"
#include "estimate/estimate.hpp"
#include "flow/build_options.hpp"
#include "flow/tables/summary.hpp"

namespace weft {

struct Design {
    BuildOptions options;
    CorePorts ports;
    Estimate estimate;
    std::vector<VerilogFile> files;  ///< All that synthesis needs.
    std::optional<TableSummary> tables;
};

/// The whole pipeline after reading: reduce, map, estimate, write.
[[nodiscard]] Design build_design(const RuleSet& rules, const BuildOptions& options);

/// The same without the Verilog, which leaves `files` empty.
[[nodiscard]] Design plan_design(const RuleSet& rules, const BuildOptions& options);

}  // namespace weft
