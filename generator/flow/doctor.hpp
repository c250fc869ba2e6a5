#pragma once

#include <filesystem>
#include <string>
#include <vector>

/// The programs that Weft runs, and whether they are there.
namespace weft {

struct OutsideTool {
    std::vector<std::string> command;
    std::string package;  ///< Debian's.
    std::string needed_by;
    std::string version_flag;        ///< Empty if the program is not to be asked.
    std::vector<std::string> trial;  ///< Further arguments with which it must succeed, if any.
    bool is_essential = false;       ///< Simulation needs it.
    std::string oldest;         ///< The oldest version that Weft is known to work with, if it asks for one.
    std::string other_sources;  ///< A sentence on how to get it without that package, or empty.
};

struct ToolCheck {
    OutsideTool tool;
    std::filesystem::path path;  ///< Empty if it is missing.
    std::string version;
    std::string failure;  ///< Why it does not work, if it is there.
    bool is_too_old = false;
};

/// Finds each tool, and runs it briefly.
[[nodiscard]] std::vector<ToolCheck> check_tools();

}  // namespace weft
