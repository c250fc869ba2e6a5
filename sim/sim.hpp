#pragma once

#include <optional>
#include <string>
#include <vector>

#include "automaton/rule_set.hpp"
#include "sim/hardware/simulator.hpp"
#include "sim/match_printer.hpp"
#include "sim/records.hpp"

namespace weft {

struct SimOptions {
    InputOptions input;
    OutputFormat output = OutputFormat::tsv;
    SimulatorOptions simulator;
    MatchDetails details;
    /// If these are set, they get all that goes into the hardware and all that comes out.
    std::function<void(const RecordPiece&)> on_piece;
    Simulator::OnEvent on_event;
    std::vector<std::string> stimulus;  ///< If there is any, it stands in for that which fires every rule.
};

/// Prints the matches that `rtl` finds in the input at `path`, or in made stimulus if there is none, and logs
/// the verdict. Says whether they are the reference matcher's.
[[nodiscard]] bool sim(const RuleSet& rules, const Rtl& rtl, const std::optional<std::string>& path,
                       const SimOptions& options);

}  // namespace weft
