#include <algorithm>
#include <memory>

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "flow/output/design_directory.hpp"
#include "flow/output/manifest.hpp"
#include "flow/report/report.hpp"
#include "flow/report/slow_rules.hpp"
#include "flow/split.hpp"
#include "support/log.hpp"
#include "support/text/counts.hpp"

namespace weft::cli {
namespace {

struct CompileArguments {
    RuleSources rules;
    BuildOptions build;
    Budget budget;
    bool split = false;
    bool number_tops = false;
    MeasureOptions measure;
    std::string directory;
    std::optional<double> clock_mhz;
};

std::vector<RuleSet> parts_to_build(RuleSet rules, const CompileArguments& arguments) {
    std::vector<RuleSet> parts;
    if (!arguments.split || !arguments.budget.max_luts) {
        parts.push_back(std::move(rules));
        return parts;
    }
    Split split = split_rules(rules, arguments.build, *arguments.budget.max_luts);
    if (split.too_large == no_rule) return std::move(split.parts);
    const Rule& rule = rules.rules[split.too_large];
    log::error(fmt::format("weft: budget missed: a top with only rule {} ({}) is already above --max-luts",
                           rule.id, to_string(rule.where)));
    throw CheckFailed();
}

std::filesystem::path part_directory(const CompileArguments& arguments, std::size_t index) {
    const std::filesystem::path directory = arguments.directory;
    return arguments.split ? directory / part_folder(index) : directory;
}

std::string resources_text(const Resources& used) {
    return fmt::format("{} LUTs, {} flip-flops, {} block RAMs{}", used.luts, used.ffs, used.bram18,
                       used.uram == 0 ? "" : fmt::format(", {} UltraRAMs", used.uram));
}

void log_written(const std::filesystem::path& directory, const Design& design, const RuleSet& rules) {
    const PartEstimate& top = design.estimate.top;
    log::info(fmt::format(
        "wrote {}: {}, for {} at stride {}\n"
        "estimate for {}: {}, {:g} MHz; more in estimate.txt",
        directory.string(), design.options.top, count_of(rules.rules.size(), "rule"), design.options.stride,
        design.options.target, resources_text(top.resources), rounded_mhz(top.fmax_mhz)));
    if (const std::optional<Resources>& shell = design.estimate.shell)
        log::info(fmt::format("{}_shell adds {}", design.options.top, resources_text(*shell)));
    if (const std::optional<std::string> miss = depth_miss(design, rules)) log::warn(*miss);
    if (const std::optional<std::string> miss = crowding_miss(design)) log::warn(*miss);
    for (const Diagnostic& slow : slow_rule_warnings(design, rules)) log::warn(slow);
}

void measure_and_judge(const std::vector<Design>& designs, const CompileArguments& arguments) {
    const std::vector<Measured> measured = measure(designs, arguments.measure, Parts::top);
    Figures worst = figures_of(designs.front(), measured.front());
    for (std::size_t i = 0; i < designs.size(); ++i) {
        const Figures figures = figures_of(designs[i], measured[i]);
        const std::string name = part_directory(arguments, i).string();
        if (figures.size_is_measured)
            log::info(fmt::format("{} by Yosys: {}", name, resources_text(figures.resources)));
        if (const std::optional<Placed>& placed = measured[i].placed) {
            log::info(fmt::format("{} by nextpnr: {:g} MHz, {:.2f} Gbit/s, in {:g} s", name, figures.fmax_mhz,
                                  figures.gbps, placed->seconds));
        }
        const BuildOptions& options = designs[i].options;
        if (const Room fit = options.device.empty() ? Room::enough : room_in(device_of(options), figures);
            fit != Room::enough) {
            log::warn(fmt::format("{} {} the {}; estimate.txt says why", name,
                                  fit == Room::none ? "does not fit" : "may not route in", options.device));
        }
        worst.resources.luts = std::max(worst.resources.luts, figures.resources.luts);
        worst.fmax_mhz = std::min(worst.fmax_mhz, figures.fmax_mhz);
    }
    require_success(measured);
    enforce_budget(worst, arguments.budget);
}

void run_compile(CompileArguments& arguments) {
    if (arguments.directory.empty()) throw CLI::RequiredError("--output");
    if (arguments.measure.place)
        (void)placement_part(arguments.build);  // Refuses before anything is written.
    const std::vector<RuleSet> parts =
        parts_to_build(load_rules(arguments.rules, arguments.build), arguments);
    std::vector<Design> designs;
    designs.reserve(parts.size());
    for (const RuleSet& part : parts) {
        BuildOptions options = arguments.build;
        if (arguments.number_tops) options.top += fmt::format("_{}", designs.size() + 1);
        designs.push_back(build_design(part, options));
    }

    if (arguments.split) {
        write_split_directory(arguments.directory, designs, parts, std::move(arguments.rules),
                              arguments.clock_mhz);
    } else {
        write_design_directory(arguments.directory, designs.front(), parts.front(), arguments.rules,
                               arguments.clock_mhz);
    }
    for (std::size_t i = 0; i < parts.size(); ++i)
        log_written(part_directory(arguments, i), designs[i], parts[i]);
    measure_and_judge(designs, arguments);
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
    add_dump_option(command);
    add_build_options(command, arguments->build);
    add_budget_options(command, arguments->budget);
    command
        .add_flag("--split", arguments->split,
                  "Divide the rules among DIR/part-1, part-2 and so on, each within --max-luts")
        ->needs("--max-luts")
        ->group("Budget");
    command
        .add_flag("--number-tops", arguments->number_tops,
                  "Name the parts' tops TOP_1, TOP_2 and so on, so that one project can hold them all")
        ->needs("--split")
        ->group("Budget");
    add_measure_options(command, arguments->measure);
    command.footer(R"(Examples:
  weft compile rules.regex -o matcher --stride 8
  weft compile web.rules -o ids --stride 4 --device u250 --top web_ids --skip-unsupported
  weft compile many.regex -o parts --max-luts 20000 --split --synth
  weft compile rules.regex --dump reduced)");
    command.callback([arguments, &command] {
        if (!serve_dump(command, arguments->rules, arguments->build)) run_compile(*arguments);
    });
}

}  // namespace weft::cli
