#pragma once

#include <optional>
#include <vector>

#include "flow/build_design.hpp"
#include "support/system/files.hpp"

namespace weft {

/// What other tools need beside the Verilog: a file list, an instantiation template, Yosys and Vivado
/// scripts, a makefile for a bitstream, clock constraints, a FuseSoC core file and C for drivers. Paths are
/// relative to the design's directory.
[[nodiscard]] std::vector<OutputFile> integration_files(const Design& design, const RuleSet& rules,
                                                        std::optional<double> clock_mhz);

}  // namespace weft
