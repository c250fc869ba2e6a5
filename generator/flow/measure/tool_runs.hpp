#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "support/system/files.hpp"

/// Runs synthesis and placement tools side by side, here or on a cluster, and never the same run twice.
namespace weft {

enum class Launcher : std::uint8_t { local, slurm };

struct ToolSettings {
    Launcher launcher = Launcher::local;
    unsigned jobs = 1;                      ///< Runs at a time.
    unsigned time_limit_s = 3600;           ///< For each program.
    std::uint64_t memory_limit_mib = 8192;  ///< For each program.
    /// Where each run leaves a folder, from which a later call takes its result. Empty for a temporary one.
    std::filesystem::path work_directory;
};

struct ToolStep {
    std::vector<std::string> arguments;  ///< Its output goes to PROGRAM.log.
    std::string package;                 ///< Debian's, to suggest if the program is missing.
    std::string advice_if_missing;       ///< A further line for that error, or empty.
    std::string advice_if_slow;          ///< Likewise, if it runs out of time.
    bool is_sandboxed = false;           ///< It reserves address space far beyond the memory that it can use.
};

/// Programs that run one after another in a folder that holds `files`. The last writes the file `result`.
struct ToolRun {
    std::string name;  ///< For its folder and for messages.
    std::vector<OutputFile> files;
    std::vector<ToolStep> steps;
    std::string result;
};

struct ToolOutcome {
    std::string result;                ///< The text of that file.
    std::optional<std::string> error;  ///< Why there is none.
    double seconds = 0;  ///< That the last step took when it ran, which may be in an earlier call.
};

/// One outcome for each run, whether or not others fail. Throws ToolError at once if a program is missing,
/// or if there is a work directory and a program cannot say its version.
[[nodiscard]] std::vector<ToolOutcome> run_tools(const std::vector<ToolRun>& runs,
                                                 const ToolSettings& settings);

}  // namespace weft
