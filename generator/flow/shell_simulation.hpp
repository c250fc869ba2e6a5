#pragma once

#include <deque>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "flow/build_options.hpp"
#include "sim/hardware/simulator.hpp"
#include "sim/records.hpp"
#include "sim/records/pcap_writer.hpp"

namespace weft {

/// Runs a design's shell in Verilator beside its top, on the same records. Each frame must leave the shell
/// unchanged, or be dropped, as the top's events for it say.
class ShellSimulation {
public:
    /// `filtered`, unless it is null, gets the frames that leave the shell.
    ShellSimulation(const Rtl& design, const BuildOptions& build, SimulatorOptions options,
                    PcapWriter* filtered);

    void feed(const RecordPiece& piece);
    void take_event_of_top(const Match& event);
    /// Logs the outcome, and says whether the shell was right.
    [[nodiscard]] bool finish();

private:
    /// What one of the two says of a record.
    struct Account {
        std::multiset<std::uint32_t> rules;
        Match end;
    };

    [[nodiscard]] std::string fault_in(const Account& top, const Account& shell) const;
    void take(std::deque<Account>& accounts, const Match& event);

    ShellOptions shell_;
    Rtl bench_;
    SimulatorOptions options_;
    std::optional<Simulator> simulator_;
    std::deque<Account> of_top_ = {{}};  ///< The last of each is unfinished.
    std::deque<Account> of_shell_ = {{}};
    PcapWriter* filtered_;
    std::deque<std::pair<std::string, CaptureStamp>> unfiltered_ = {{}};
    std::uint64_t frames_ = 0;
    std::uint64_t dropped_ = 0;
    std::uint64_t passed_ = 0;
    std::uint64_t wrong_ = 0;
};

}  // namespace weft
