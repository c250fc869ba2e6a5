#pragma once

#include <string>
#include <vector>

#include "backend/core.hpp"

namespace weft {

struct PartEstimate {
    Resources resources;
    unsigned lut_levels = 0;
    double fmax_mhz = 0;
};

/// A register or a LUT on the core's critical path.
struct PathStep {
    std::string signal;  ///< As the Verilog has it.
    bool is_register = false;
    Label label;
    std::uint32_t readers = 0;
    double arrival_ns = 0;
};

/// A rule's part of the core. What rules share is divided among them, so the parts add up to the whole.
struct RuleCost {
    double luts = 0;
    double ffs = 0;
};

struct Estimate {
    PartEstimate core;
    PartEstimate top;  ///< The whole design, with the core.
    /// Of the top on iCE40, where a LUT and a flip-flop share a cell only if nothing else reads the LUT.
    std::uint64_t logic_cells = 0;
    unsigned clocks_per_beat = 1;
    std::vector<PathStep> critical_path;
    RuleIndex slowest_rule = no_rule;  ///< The rule that sets the core's clock.
    RuleIndex deepest_rule = no_rule;  ///< The rule that sets the core's LUT levels.
    std::vector<RuleCost> rule_costs;
    std::string delay_source;
};

/// Counts the cells and times the paths of the netlist that the Verilog is written from.
/// `device` is as for find_device, or empty for the target's usual delays.
[[nodiscard]] Estimate estimate_design(const Core& core, const Target& target, unsigned lane_bits,
                                       std::string_view device = {});

}  // namespace weft
