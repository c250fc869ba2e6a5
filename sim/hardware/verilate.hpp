#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <vector>

#include "sim/hardware/build_cache.hpp"
#include "support/system/files.hpp"

namespace weft {

/// Verilog whose module `top` has Weft's stream ports.
struct Rtl {
    std::string top;
    unsigned stride = 1;
    std::vector<OutputFile> files;
    /// It passes over beats that keep no lane, and flags gaps. The tops of release 0.1.0 do neither.
    bool handles_gaps = false;
    bool sparse_input = false;  ///< It closes them instead.
    bool first_match = false;   ///< It reports a rule only once a record.
};

/// The path of a program that runs `rtl` in the testbench of `sim/harness/`, and stays while `cache` does.
/// It is built by Verilator and by `$CXX` or g++, each run within `time_limit`. Throws ToolError.
[[nodiscard]] std::filesystem::path build_simulator(const Rtl& rtl, bool with_waveform,
                                                    std::chrono::seconds time_limit, const BuildCache& cache);

/// The compiler that builds simulators: `$CXX`, which may be several words such as "ccache g++", or else g++.
[[nodiscard]] std::vector<std::string> compiler_words();

}  // namespace weft
