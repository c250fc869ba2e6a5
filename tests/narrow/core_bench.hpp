#pragma once

#include <random>
#include <string>
#include <vector>

#include "automaton/match.hpp"
#include "backend/part.hpp"

/// Runs a part that can be busy in Icarus Verilog, as `verilog/core_bench.v` says.
namespace weft::test {

struct CoreDriver {
    unsigned late_clocks = busy_clocks;  ///< For which `busy` is ignored; 1 or more.
    unsigned pause_percent = 0;
};

struct CoreOutcome {
    std::vector<Match> matches;  ///< Sorted.
    std::size_t beats = 0;
    std::size_t clocks = 0;  ///< That those took.
    std::string complaints;  ///< All that is printed but known outputs.
};

/// The part must hold all of `rules`. Unkept lanes hold random bytes, and some records have empty beats
/// between.
[[nodiscard]] CoreOutcome run_core(const CorePart& part, const RuleSet& rules,
                                   const std::vector<std::string>& records, std::mt19937& random,
                                   const CoreDriver& driver = {});

}  // namespace weft::test
