#include <memory>

#include <fmt/core.h>

#include "cli/budget_options.hpp"
#include "cli/build_options.hpp"
#include "cli/commands.hpp"
#include "cli/rule_options.hpp"
#include "flow/output/design_directory.hpp"
#include "support/log.hpp"

namespace weft::cli {
namespace {

struct CompileArguments {
    RuleArguments rules;
    BuildOptions build;
    Budget budget;
    std::string directory;
    std::optional<double> clock_mhz;
};

void run_compile(CompileArguments& arguments) {
    if (arguments.directory.empty()) throw CLI::RequiredError("--output");
    const RuleSet rules = load_rules(arguments.rules, arguments.build);
    const Design design = build_design(rules, arguments.build);
    const RuleSources sources = {arguments.rules.paths, arguments.rules.options,
                                 std::move(arguments.rules.texts)};
    write_design_directory(arguments.directory, design, rules, sources, arguments.clock_mhz);

    const PartEstimate& top = design.estimate.top;
    log::info(fmt::format(
        "wrote {}: {}, for {} rule{} at stride {}\n"
        "estimate for {}: {} LUTs, {} flip-flops, {} block RAMs, {:.0f} MHz; more in estimate.txt",
        arguments.directory, design.options.top, rules.rules.size(), rules.rules.size() == 1 ? "" : "s",
        design.options.stride, design.options.target, top.resources.luts, top.resources.ffs,
        top.resources.bram18, top.fmax_mhz));
    enforce_budget(figures_of(design), arguments.budget);
}

}  // namespace

void add_compile_command(CLI::App& app) {
    const auto arguments = std::make_shared<CompileArguments>();
    CLI::App& command = *app.add_subcommand("compile", "Write the Verilog, a manifest and an estimate");
    add_rule_arguments(command, arguments->rules);
    command.add_option("-o,--output", arguments->directory, "The directory to write")
        ->required()
        ->type_name("DIR");
    command
        .add_option("--clock-mhz", arguments->clock_mhz,
                    "The clock in the constraint files; by default 85% of the estimate")
        ->check(CLI::Range(0.001, 2000.0));
    add_build_options(command, arguments->build);
    add_budget_options(command, arguments->budget);
    command.footer(R"(Examples:
  weft compile rules.regex -o matcher --stride 8
  weft compile web.rules -o ids --stride 4 --target ecp5 --top web_ids --skip-unsupported)");
    command.callback([arguments] { run_compile(*arguments); });
}

}  // namespace weft::cli
