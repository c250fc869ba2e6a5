#include <memory>

#include "backend/shell/layout.hpp"
#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "flow/explore/exploration_report.hpp"
#include "support/log.hpp"
#include "support/system/platform.hpp"
#include "support/system/standard_output.hpp"

namespace weft::cli {
namespace {

struct ExploreArguments {
    RuleSources rules;
    std::vector<CLI::Option*> rule_options;
    Search search;
    MeasureOptions measure;
    bool json = false;
};

void run_explore(ExploreArguments& arguments, bool stride_is_given) {
    Search& search = arguments.search;
    if (!stride_is_given && search.given.shell.kind == ShellKind::opennic)
        search.least_stride = search.most_stride = search.given.stride = opennic_stride;
    if (stride_is_given) search.least_stride = search.most_stride = search.given.stride;
    // A cluster may take far more jobs than this machine has processors.
    search.threads = std::min(arguments.measure.tools.jobs, usable_processors());
    const RuleSet rules = load_rules(arguments.rules, search.given);
    Exploration exploration = explore(rules, search);
    if (arguments.measure.any() && exploration.best)
        measure_front(exploration, rules, search, arguments.measure);

    const std::string flags = given_flags(arguments.rule_options);
    write_standard_output(arguments.json ? exploration_json(exploration, rules, flags)
                                         : exploration_text(exploration, flags));
    std::vector<Measured> measured;
    for (const std::size_t index : exploration.front) measured.push_back(exploration.points[index].measured);
    require_success(measured);
    if (exploration.best) return;
    log::error("weft: budget missed: no design meets the goals; the front shows what can be had");
    throw CheckFailed();
}

}  // namespace

void add_explore_command(CLI::App& app) {
    const auto arguments = std::make_shared<ExploreArguments>();
    Search& search = arguments->search;
    CLI::App& command = *app.add_subcommand("explore", "Search the options for a device or a throughput");
    add_rule_arguments(command, arguments->rules);
    arguments->rule_options = command.get_options({});
    command.add_flag("--json", arguments->json, "Print JSON");
    add_build_options(command, search.given);
    command
        .add_option("--gbps", search.gbps, "The least throughput, in Gbit/s, while no narrow loop is live")
        ->check(above_zero())
        ->group("Budget");
    command.add_option("--fill", search.fill_percent, "How much of the --device a design may take")
        ->check(above_zero())
        ->type_name("PERCENT")
        ->capture_default_str()
        ->group("Budget");
    add_budget_options(command, search.budget);
    arguments->measure.tools.work_directory = "weft-explore";
    add_measure_options(command, arguments->measure);
    command.footer(
        R"(A hardware option that is given is not searched. With --synth or --place the front is measured, in
./weft-explore unless --work-dir names another place; the same command resumes from the runs that finished.

Examples:
  weft explore rules.regex --device hx8k
  weft explore rules.regex --gbps 40 --device ku5p --synth --launcher slurm --jobs 16)");
    command.callback([arguments, &command] {
        arguments->search.tries_engines = command.count("--engine") == 0;
        run_explore(*arguments, command.count("--stride") > 0);
    });
}

}  // namespace weft::cli
