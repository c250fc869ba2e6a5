#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "automaton/rule_set.hpp"
#include "backend/core_ports.hpp"
#include "backend/verilog/verilog_file.hpp"
#include "netlist/cost/tally.hpp"
#include "netlist/netlist.hpp"

/// What an engine makes of its rules. All that comes after the engines knows only this.
namespace weft {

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

/// Rules are numbered here as the part's outputs are. Times are by the target's delay model.
struct PartCost {
    Resources in_core;
    Resources in_top;  ///< When the top is synthesised around it, with what it adds outside the core.
    Terms core_terms;  ///< Those that are priced in `in_core`.
    Terms top_terms;
    /// The LUTs that can share a cell with a flip-flop, if the part knows.
    std::optional<std::uint64_t> paired_luts;
    unsigned lut_levels = 0;
    double period_ns = 0;
    std::vector<PathStep> critical_path;  ///< May be empty.
    RuleIndex slowest_rule = no_rule;
    RuleIndex deepest_rule = no_rule;
    std::vector<RuleCost> rule_costs;
    unsigned worst_clocks_per_beat = 1;  ///< Of a part that can be busy.
    double crowding = 0;                 ///< See netlist/cost/crowding.hpp.
};

struct PartMemory {
    std::string name;
    std::size_t words = 0;
    std::size_t width = 0;
    unsigned copies = 1;
};

/// What the top's AXI4-Lite port must know of a reloadable part. That part also writes `TOP_ids`, the memory
/// of its slots' rule ids.
struct Reload {
    std::uint64_t identity = 0;
    unsigned block_bits = 0;  ///< Of the number of a block RAM.
};

/// Where a part's Verilog goes.
struct PartSetting {
    std::span<const Rule> rules;  ///< The whole design's.
    std::string_view top;         ///< Begins the name of every module.
    std::string_view name;        ///< Ends that of the part's own.
    std::string_view header;      ///< Whole lines of comment, to begin each file.
};

/// A module with the ports of a core, which keeps step with the input and gives match bits.
struct CorePart {
    std::string name;
    CorePorts ports;
    /// For each of its outputs, the index of a rule in the whole design, or `no_rule`. Those with scores
    /// ascend.
    std::vector<RuleIndex> rules;
    PartCost cost;
    std::vector<PartMemory> memories;
    Reload reload;
    /// Its module and all below it.
    std::function<std::vector<VerilogFile>(const PartSetting&)> write;
};

}  // namespace weft
