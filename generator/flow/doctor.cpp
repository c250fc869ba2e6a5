#include "flow/doctor.hpp"

#include <sstream>

#include "flow/measure/placement.hpp"
#include "netlist/target.hpp"
#include "sim/hardware/verilate.hpp"
#include "support/error.hpp"
#include "support/system/tool_identity.hpp"

namespace weft {
namespace {

std::vector<OutsideTool> outside_tools() {
    std::vector<OutsideTool> tools = {
        {.command = {"verilator"},
         .package = "verilator",
         .needed_by = "sim",
         .version_flag = "--version",
         .is_essential = true,
         .oldest = "5.006"},
        {.command = compiler_words(),
         .package = "g++",
         .needed_by = "sim",
         .version_flag = "--version",
         .trial = {"-std=c++20", "-fsyntax-only", "-include", "span", "-x", "c++", "/dev/null"},
         .is_essential = true},
        {.command = {"yosys"},
         .package = "yosys",
         .needed_by = "--synth, --place",
         .version_flag = "-V",
         .oldest = "0.23"},
    };
    for (const Target& target : targets()) {
        if (target.flow.placer.empty()) continue;
        tools.push_back({.command = {placer_program(target)},
                         .package = std::string(target.flow.placer),
                         .needed_by = "--place for " + std::string(target.name),
                         .version_flag = "--version",
                         .oldest = "0.4",
                         .other_sources = placer_sources(target)});
    }
    tools.push_back({{"dot"}, "graphviz", "fsa -o FILE.svg", "-V"});
    // Even for its version, srun searches the network for a controller.
    tools.push_back({{"srun"}, "slurm-client", "--launcher slurm"});
    return tools;
}

std::string ask_tool(const OutsideTool& tool, const std::vector<std::string>& arguments) {
    Command command = {.arguments = tool.command, .time_limit = std::chrono::seconds(30)};
    command.arguments.insert(command.arguments.end(), arguments.begin(), arguments.end());
    return answer_of(command);
}

/// The first number with a dot in it. A tool that was built from a checkout may give none.
std::string version_in(std::string_view answer) {
    constexpr std::string_view digits = "0123456789";
    while (answer.find_first_of(digits) != std::string_view::npos) {
        answer.remove_prefix(answer.find_first_of(digits));
        const std::string_view number = answer.substr(0, answer.find_first_not_of("0123456789."));
        if (number.find('.') < number.find_last_of(digits)) return std::string(number);
        answer.remove_prefix(number.size());
    }
    return "";
}

/// In which 0.9 comes before 0.23.
std::vector<unsigned> version_numbers(const std::string& version) {
    std::vector<unsigned> numbers;
    std::istringstream text(version);
    for (unsigned number = 0; text >> number; text.ignore()) numbers.push_back(number);
    return numbers;
}

ToolCheck check_tool(const OutsideTool& tool) {
    ToolCheck check = {tool, find_program(tool.command.front()).value_or("")};
    if (check.path.empty()) return check;
    try {
        if (!tool.version_flag.empty()) check.version = version_in(ask_tool(tool, {tool.version_flag}));
        if (!tool.trial.empty()) ask_tool(tool, tool.trial);
    } catch (const ToolError& error) {
        check.failure = error.what();
    }
    check.is_too_old =
        !check.version.empty() && version_numbers(check.version) < version_numbers(tool.oldest);
    return check;
}

}  // namespace

std::vector<ToolCheck> check_tools() {
    std::vector<ToolCheck> checks;
    for (const OutsideTool& tool : outside_tools()) checks.push_back(check_tool(tool));
    return checks;
}

}  // namespace weft
