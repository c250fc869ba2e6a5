#pragma once

#include <string>
#include <vector>

#include "backend/core.hpp"
#include "backend/joined_core.hpp"

namespace weft {

struct DevicePart;

struct PartEstimate {
    Resources resources;
    unsigned lut_levels = 0;
    double fmax_mhz = 0;
    Terms terms;  ///< Those that are priced in its LUTs.
};

/// A rule whose part stalls the input while one of its loops is live.
struct NarrowRule {
    RuleIndex rule = no_rule;
    unsigned clocks_per_beat = 1;  ///< Meanwhile.
};

/// The hash part, which finds literals.
struct LiteralsEstimate {
    std::size_t rules = 0;
    std::vector<unsigned> key_bytes;
    std::uint32_t seed = 0;        ///< The one that served.
    double false_hits_a_beat = 0;  ///< In random bytes.
};

/// The screen, and the top behind it that confirms.
struct ScreenEstimate {
    std::size_t rules = 0;
    unsigned confirm_stride = 1;
    unsigned longest_record = 0;  ///< A longer one is confirmed even if it has no key.
    Resources confirm;
};

/// What the hash engine puts beside the core, which holds the other rules.
struct HashEstimate {
    std::vector<RuleIndex> rules;  ///< In order.
    Resources resources;
    unsigned lut_levels = 0;
    double period_ns = 0;  ///< By the target's delay model.
    unsigned worst_clocks_per_beat = 1;
    std::optional<LiteralsEstimate> literals;
    std::optional<ScreenEstimate> screen;
};

struct Estimate {
    PartEstimate core;
    PartEstimate top;  ///< The whole design, with the core.
    /// Of the top, on a target where a LUT and a flip-flop share a cell if nothing else reads the LUT.
    std::uint64_t logic_cells = 0;
    unsigned clocks_per_beat = 1;
    std::vector<PathStep> critical_path;
    RuleIndex slowest_rule = no_rule;  ///< The rule that sets the core's clock.
    RuleIndex deepest_rule = no_rule;  ///< The rule that sets the core's LUT levels.
    std::vector<RuleCost> rule_costs;
    std::string delay_source;
    std::vector<PartMemory> memories;      ///< Of the core.
    std::vector<NarrowRule> narrow_rules;  ///< In order.
    Resources encoder;                     ///< Its part of the top.
    std::size_t tiles = 1;                 ///< The parts of the core, of any engine.
    double crowding = 0;                   ///< Of the most crowded; see netlist/cost/crowding.hpp.
    std::string clock_setter;              ///< What sets the top's clock, in a few words.
    std::optional<Resources> shell;        ///< What a shell adds around the top.
    std::optional<HashEstimate> hash;
};

/// Adds up the parts and the top around them.
[[nodiscard]] Estimate estimate_design(const JoinedCore& core, const Target& target, unsigned lane_bits,
                                       const DevicePart& fpga, std::optional<HashEstimate> hash = {});

/// The same for a core that is logic alone. `device` is as for find_device, or empty.
[[nodiscard]] Estimate estimate_design(const Core& core, const Target& target, unsigned lane_bits,
                                       std::string_view device = {});

}  // namespace weft
