#include <algorithm>
#include <memory>

#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "flow/explore/explore.hpp"
#include "flow/output/design_directory.hpp"
#include "flow/report/html.hpp"
#include "support/log.hpp"
#include "support/system/platform.hpp"
#include "support/system/standard_output.hpp"

namespace weft::cli {
namespace {

struct ReportArguments {
    RuleSources rules;
    std::vector<CLI::Option*> rule_options;
    BuildOptions build;
    Budget budget;
    MeasureOptions measure;
    bool json = false;
    std::optional<std::string> html;
    std::optional<std::string> capture;
    unsigned rules_listed = 5;
    std::vector<unsigned> chain_bounds;
};

/// A compiled directory has settled its options, and holds its estimate.
void print_saved_report(const CLI::App& command, const std::filesystem::path& directory, bool json) {
    const std::string report = saved_report(directory, json);
    for (const CLI::Option* option : command.parse_order()) {
        if (option->get_positional() || option->get_name() == "--json") continue;
        throw InputError("bad-option",
                         option->get_name() + " needs the rule files in place of a compiled directory",
                         {directory.string()});
    }
    write_standard_output(report);
}

void run_report(ReportArguments& arguments) {
    const MeasureOptions& measuring = arguments.measure;
    if (arguments.capture && !arguments.rules.options.frames)
        throw InputError("bad-option", "--capture needs --offload or --frames");
    const RuleSet rules = load_rules(arguments.rules, arguments.build);
    if (arguments.html)
        refuse_to_overwrite(*arguments.html, arguments.rules, {arguments.capture.value_or("")});
    const PassedShare passed = arguments.capture ? passed_share(rules, *arguments.capture) : PassedShare();
    const Design design =
        measuring.any() ? build_design(rules, arguments.build) : plan_design(rules, arguments.build);
    if (const std::optional<std::string> miss = depth_miss(design, rules)) log::warn(*miss);
    if (const std::optional<std::string> miss = crowding_miss(design)) log::warn(*miss);
    if (arguments.chain_bounds.empty()) arguments.chain_bounds = default_chain_bounds(rules, design);
    const unsigned threads = std::min(measuring.tools.jobs, usable_processors());
    const Report report{design, rules, measure({&design, 1}, measuring, Parts::core_and_top).front(),
                        chain_costs(rules, arguments.build, arguments.chain_bounds, threads),
                        arguments.rules_listed};

    write_standard_output(arguments.json ? report_json(report) : report_text(report));
    if (arguments.capture) log::info(passed.summary());
    require_success({&report.measured, 1});
    if (arguments.html) {
        write_whole_file(*arguments.html, report_html(report, explore_neighbours(rules, design, threads),
                                                      given_flags(arguments.rule_options),
                                                      arguments.capture ? &passed : nullptr));
        log::info("wrote " + *arguments.html);
    }
    enforce_budget(figures_of(design, report.measured), arguments.budget);
}

}  // namespace

void add_report_command(CLI::App& app) {
    const auto arguments = std::make_shared<ReportArguments>();
    CLI::App& command = *app.add_subcommand("report", "Print the resource and timing estimate");
    add_rule_arguments(command, arguments->rules);
    arguments->rule_options = command.get_options({});
    command.add_flag("--json", arguments->json, "Print JSON, with the cost of every rule");
    command.add_option("--html", arguments->html, "Also write one self-contained page")->type_name("FILE");
    command
        .add_option("--capture", arguments->capture,
                    "Also show what the rules pass on of the frames in this capture")
        ->type_name("FILE");
    command.add_option("--costliest", arguments->rules_listed, "How many rules to list")
        ->capture_default_str();
    command
        .add_option(
            "--chain-bounds", arguments->chain_bounds,
            "Values of --max-epsilon-chain to compare; by default 0,1,3,5 for small weighted rule sets")
        ->delimiter(',')
        ->allow_extra_args(false);
    add_dump_option(command);
    add_build_options(command, arguments->build);
    add_budget_options(command, arguments->budget);
    add_measure_options(command, arguments->measure);
    command.footer(R"(RULES may also be a compiled directory, whose saved estimate is then printed.

Examples:
  weft report rules.regex --stride 8 --device kria-k26 --html report.html
  weft report rules.regex --device hx8k --synth --place
  weft report rules.regex --stride 4 --max-luts 5000 --min-mhz 200)");
    command.callback([arguments, &command] {
        const std::vector<std::string>& paths = arguments->rules.paths;
        if (paths.size() == 1 && std::filesystem::is_directory(paths.front())) {
            print_saved_report(command, paths.front(), arguments->json);
        } else if (!serve_dump(command, arguments->rules, arguments->build)) {
            run_report(*arguments);
        }
    });
}

}  // namespace weft::cli
