#pragma once

#include <random>
#include <string>
#include <vector>

#include "automaton/match.hpp"
#include "backend/core_ports.hpp"
#include "backend/verilog/verilog_file.hpp"

/// Runs a core alone in Icarus Verilog, as `verilog/core_bench.v` says.
namespace weft::test {

struct CoreDriver {
    unsigned late_clocks = busy_clocks;  ///< For which `busy` is ignored; 1 or more.
    unsigned pause_percent = 0;
    bool relays_enable = false;  ///< The core's RELAY_ENABLE.
};

struct CoreOutcome {
    std::vector<Match> matches;  ///< Sorted.
    std::size_t beats = 0;
    std::size_t clocks = 0;  ///< That those took.
    std::string complaints;  ///< All that is printed but known outputs.
};

/// The module must be named `dut_core`. Unkept lanes hold random bytes, and some records have empty beats
/// between.
[[nodiscard]] CoreOutcome run_core(const CorePorts& ports, const std::vector<VerilogFile>& files,
                                   const std::vector<std::string>& records, std::mt19937& random,
                                   const CoreDriver& driver = {});

}  // namespace weft::test
