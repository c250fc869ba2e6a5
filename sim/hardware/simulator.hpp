#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "automaton/match.hpp"
#include "sim/hardware/verilate.hpp"
#include "support/system/files.hpp"
#include "support/system/process.hpp"

namespace weft {

struct SimulatorOptions {
    std::uint64_t seed = 1;                 ///< Of the pauses and of the registers' first values.
    unsigned stall_percent = 10;            ///< Of clocks on which no beat is offered; below 100.
    unsigned back_pressure_percent = 10;    ///< Of clocks on which no event is taken; below 100.
    std::filesystem::path waveform;         ///< A VCD file to write, or empty.
    std::chrono::seconds time_limit{3600};  ///< For each tool of the build, and for the simulator's silences.
    std::string image;  ///< Is loaded into a reloadable design before the first record, unless it is empty.
    /// Leaves approximate rules out of the verdict: another release may have approximated them otherwise.
    bool excuses_approximate_rules = false;
};

/// What a run has come to so far.
struct SimulatorStatus {
    std::uint64_t clocks = 0;          ///< From the reset to the latest transfer.
    std::uint64_t refused_clocks = 0;  ///< On which the design refused a beat, after it took its first.
    std::string fault;                 ///< How the design broke the stream protocol, which ends the run.
};

/// A design running in Verilator, in a process of its own. Records are streamed to it, and its events come
/// back some time later, during any of these calls. All of them throw ToolError if a tool fails.
class Simulator {
public:
    /// The end of a record is an event with the rule `end_of_record_id`.
    using OnEvent = std::function<void(const Match&)>;

    /// The design may do nothing for `further_patience` clocks more than is usual.
    Simulator(const Rtl& rtl, const SimulatorOptions& options, OnEvent on_event,
              std::uint64_t further_patience = 0);

    /// Adds bytes to the current record, and may end it.
    void send(std::string_view bytes, bool ends_record);
    /// Waits for the last events, and puts the waveform in its place.
    void finish();
    /// Ends the run early, for a fault that the caller has seen.
    void abandon(std::string fault);

    [[nodiscard]] const SimulatorStatus& status() const { return status_; }

private:
    void exchange();
    void receive();

    SimulatorOptions options_;
    OnEvent on_event_;
    BuildCache cache_;
    TemporaryDirectory logs_;
    std::optional<StagedFile> waveform_;
    Descriptor socket_;
    std::optional<Process> process_;
    std::string outgoing_;
    std::string incoming_;
    std::uint64_t record_ = 0;
    bool ended_ = false;
    SimulatorStatus status_;
};

}  // namespace weft
