#include "flow/doctor.hpp"

#include "sim/hardware/verilate.hpp"
#include "support/error.hpp"
#include "support/system/files.hpp"
#include "support/system/process.hpp"
#include "support/system/progress.hpp"
#include "support/text/lines.hpp"

namespace weft {
namespace {

std::vector<OutsideTool> outside_tools() {
    return {
        {.command = {"verilator"},
         .package = "verilator",
         .needed_by = "sim",
         .version_flag = "--version",
         .is_essential = true},
        {.command = compiler_words(),
         .package = "g++",
         .needed_by = "sim",
         .version_flag = "--version",
         .trial = {"-std=c++20", "-fsyntax-only", "-include", "span", "-x", "c++", "/dev/null"},
         .is_essential = true},
        {{"yosys"}, "yosys", "--synth, --place", "-V"},
        {{"nextpnr-ice40"}, "nextpnr-ice40", "--place for ice40", "--version"},
        {{"nextpnr-ecp5"}, "nextpnr-ecp5", "--place for ecp5", "--version"},
        {{"dot"}, "graphviz", "fsa -o FILE.svg", "-V"},
        // Even for its version, srun searches the network for a controller.
        {{"srun"}, "slurm-client", "--launcher slurm"},
    };
}

/// Both of the output streams. Throws ToolError if it fails.
std::string answer_of(const OutsideTool& tool, const std::vector<std::string>& arguments) {
    const TemporaryDirectory scratch;
    Command command = {
        .arguments = tool.command, .log = scratch.path() / "log", .time_limit = std::chrono::seconds(30)};
    command.arguments.insert(command.arguments.end(), arguments.begin(), arguments.end());
    Progress progress("waiting for " + tool.command.front());
    run_tool(command, [&] { progress.update(); });
    return read_whole_file(command.log);
}

/// The first word that begins with a digit, up to the end of its number.
std::string version_in(std::string_view answer) {
    for (const std::string_view word : words_of(answer)) {
        if (word.front() >= '0' && word.front() <= '9')
            return std::string(word.substr(0, word.find_first_not_of("0123456789.")));
    }
    return "";
}

ToolCheck check_tool(const OutsideTool& tool) {
    ToolCheck check = {tool, find_program(tool.command.front()).value_or("")};
    if (check.path.empty()) return check;
    try {
        if (!tool.version_flag.empty()) check.version = version_in(answer_of(tool, {tool.version_flag}));
        if (!tool.trial.empty()) answer_of(tool, tool.trial);
    } catch (const ToolError& error) {
        check.failure = error.what();
    }
    return check;
}

}  // namespace

std::vector<ToolCheck> check_tools() {
    std::vector<ToolCheck> checks;
    for (const OutsideTool& tool : outside_tools()) checks.push_back(check_tool(tool));
    return checks;
}

}  // namespace weft
