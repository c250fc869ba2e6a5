#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "automaton/rule_set.hpp"
#include "sim/hardware/comparison.hpp"
#include "sim/hardware/simulator.hpp"
#include "sim/records.hpp"

namespace weft {

/// How hardware and reference compared.
struct Verdict {
    std::uint64_t records = 0;
    std::uint64_t bytes = 0;
    std::uint64_t matches = 0;  ///< The hardware's.
    SimulatorStatus run;
    std::uint64_t difference_count = 0;
    std::vector<Difference> first_differences;
    std::vector<RuleIndex> silent_rules;  ///< Those that the hardware never reported.
    std::uint64_t excused_count = 0;      ///< Differences that SimulatorOptions excuses.

    [[nodiscard]] bool agrees() const { return difference_count == 0 && run.fault.empty(); }
};

using HardwareMatchSink = std::function<void(const Match& match, std::string_view record_name)>;

/// Streams the records through `rtl` in Verilator and through the reference matcher of `rules`, in constant
/// memory. `sink` gets the hardware's matches, sorted, and `on_event` all its events as they come. Throws
/// ToolError if a tool is missing or fails.
[[nodiscard]] Verdict simulate(const RuleSet& rules, const Rtl& rtl, const RecordReader& next_piece,
                               const SimulatorOptions& options = {}, const HardwareMatchSink& sink = {},
                               const Simulator::OnEvent& on_event = {});

/// Reads `records`, which must outlive the reader.
[[nodiscard]] RecordReader read_from_memory(const std::vector<std::string>& records);

/// The verdict for people, in lines. A difference quotes its record if `records` has it.
[[nodiscard]] std::string describe(const Verdict& verdict, const RuleSet& rules,
                                   const std::vector<std::string>& records = {});

/// Names the rules that never fired; empty if there are none.
[[nodiscard]] std::string describe_silent_rules(const Verdict& verdict, const RuleSet& rules);

}  // namespace weft
