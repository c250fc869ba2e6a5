#include <cstdio>
#include <memory>

#include <fmt/core.h>

#include "cli/build_options.hpp"
#include "cli/commands.hpp"
#include "cli/rule_options.hpp"
#include "flow/report/report.hpp"

namespace weft::cli {

void add_report_command(CLI::App& app) {
    struct Arguments {
        RuleArguments rules;
        BuildOptions build;
        bool json = false;
    };
    const auto arguments = std::make_shared<Arguments>();
    CLI::App& command = *app.add_subcommand("report", "Print the resource and timing estimate");
    add_rule_arguments(command, arguments->rules);
    add_build_options(command, arguments->build);
    command.add_flag("--json", arguments->json, "Print JSON");
    command.callback([arguments] {
        const RuleSet rules = load_rules(arguments->rules);
        const Design design = plan_design(rules, arguments->build);
        fmt::print("{}", arguments->json ? "{\"estimate\": " + estimate_json(design, rules) + "}\n" : report_text(design, rules));
    });
}

}  // namespace weft::cli
