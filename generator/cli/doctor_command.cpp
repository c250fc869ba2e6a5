#include <fmt/format.h>

#include "cli/commands.hpp"
#include "flow/doctor.hpp"
#include "flow/report/table.hpp"
#include "support/error.hpp"
#include "support/log.hpp"
#include "support/system/standard_output.hpp"

namespace weft::cli {
namespace {

std::string state_of(const ToolCheck& check) {
    if (check.path.empty()) return "missing";
    if (!check.failure.empty()) return "broken";
    return check.is_too_old ? "old" : "found";
}

void run_doctor() {
    Table table = {{{"tool", false},
                    {"state", false},
                    {"version", false},
                    {"needed by", false},
                    {"path", false},
                    {"oldest", false}}};
    std::string packages;
    bool can_simulate = true;
    const std::vector<ToolCheck> checks = check_tools();
    for (const ToolCheck& check : checks) {
        const OutsideTool& tool = check.tool;
        table.rows.push_back({tool.command.front(), state_of(check), check.version, tool.needed_by,
                              check.path.string(), tool.oldest});
        if (check.path.empty()) packages += " " + tool.package;
        if (tool.is_essential && state_of(check) != "found") can_simulate = false;
    }
    write_standard_output(table_text(table));
    for (const ToolCheck& check : checks) {
        if (!check.failure.empty()) log::warn(check.failure);
        if (check.is_too_old) {
            log::warn(fmt::format("{} is version {}, and the oldest known to work is {}",
                                  check.tool.command.front(), check.version, check.tool.oldest));
        }
    }
    if (!packages.empty())
        log::info("The apt packages, where your release has them, of what is missing:" + packages);
    for (const ToolCheck& check : checks) {
        if (check.path.empty() && !check.tool.other_sources.empty()) log::info(check.tool.other_sources);
    }
    if (!can_simulate)
        throw ToolError("'weft sim' cannot run until a recent Verilator and a C++20 compiler do");
}

}  // namespace

void add_doctor_command(CLI::App& app) {
    app.add_subcommand("doctor", "Check the outside tools, and say what to install")
        ->footer(R"(The exit status is 3 if 'weft sim' lacks a tool, or has too old a one.
The other tools serve one option each.

Examples:
  weft doctor
  CXX=clang++ weft doctor)")
        ->callback(run_doctor);
}

}  // namespace weft::cli
