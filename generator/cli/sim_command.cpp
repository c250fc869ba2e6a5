#include <filesystem>
#include <memory>

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "flow/hostile_input.hpp"
#include "flow/output/design_directory.hpp"
#include "flow/shell_simulation.hpp"
#include "flow/split.hpp"
#include "flow/tables/image.hpp"
#include "sim/sim.hpp"
#include "support/log.hpp"
#include "support/printable.hpp"
#include "support/version.hpp"

namespace weft::cli {
namespace {

struct SimArguments {
    RuleSources rules;
    std::vector<std::string> operands;
    BuildOptions build;
    SimOptions options;
    std::optional<std::string> image;
    std::optional<std::string> filtered;
    bool is_hostile = false;
};

/// A compiled directory has settled how its rules are read and built.
void check_flags_against(const CLI::App& command, const BuildOptions& given, const CompiledDesign& design) {
    const BuildOptions& compiled = design.options;
    const std::map<std::string, bool> agrees = {
        {"--stride", given.stride == compiled.stride},
        {"--target", given.target == compiled.target},
        {"--top", given.top == compiled.top},
        {"--sparse-input", given.sparse_input == compiled.sparse_input},
        {"--first-match", given.first_match == compiled.first_match},
        {"--frames", design.sources.options.frames},
        {"--offload", design.sources.options.offload},
        {"--shell", given.shell.kind == compiled.shell.kind},
        {"--drop", given.shell.drop == compiled.shell.drop},
        {"--steer", given.shell.steer == compiled.shell.steer},
        {"--rule-ids", given.shell.ids == compiled.shell.ids},
        {"--hash-seed", given.hash_seed.value_or(0) == compiled.hash_seed.value_or(0)},
        {"--engine", given.engine == compiled.engine}};
    for (const CLI::Option* option : command.parse_order()) {
        const std::string name = option->get_name();
        const std::string& group = option->get_group();
        if (agrees.contains(name)) {
            if (agrees.at(name)) continue;
            throw InputError("bad-option",
                             fmt::format("{} differs from the directory's, which was compiled with {}", name,
                                         to_flags(compiled)));
        }
        if (option->get_positional() || name == "--rules" || group == "Simulation" ||
            group == "Input and output")
            continue;
        log::warn(fmt::format("{} has no effect on a compiled directory", name));
    }
}

/// The waveform is the shell's, which has a top inside it. Throws CheckFailed if either is wrong.
void sim_with_shell(const RuleSet& rules, const Rtl& rtl, const std::optional<std::string>& input,
                    const SimArguments& arguments, PcapWriter* filtered) {
    SimOptions options = arguments.options;
    ShellSimulation shell(rtl, arguments.build, options.simulator, filtered);
    options.simulator.waveform.clear();
    options.on_piece = [&](const RecordPiece& piece) { shell.feed(piece); };
    options.on_event = [&](const Match& event) { shell.take_event_of_top(event); };
    const bool top_agrees = sim(rules, rtl, input, options);
    if (!shell.finish() || !top_agrees) throw CheckFailed{};
}

void check_filtered(const SimArguments& arguments, const std::vector<std::string>& files_read) {
    const std::string& file = arguments.filtered.value();
    if (arguments.build.shell.kind == ShellKind::none || !arguments.rules.options.frames)
        throw InputError("bad-option",
                         "--filtered needs a design with --shell, and with --offload or --frames");
    if (file.empty() || file == "-" || file == arguments.options.simulator.waveform)
        throw InputError("bad-option", "--filtered needs a file of its own");
    refuse_to_overwrite(file, arguments.rules, files_read);
}

void run_sim(const CLI::App& command, SimArguments& arguments) {
    const std::optional<std::string> input = split_operands(arguments.operands, arguments.rules);
    RuleSources& given = arguments.rules;
    std::optional<Rtl> rtl;
    std::vector<std::string> files_read = {input.value_or(""), arguments.image.value_or("")};
    if (given.paths.size() == 1 && std::filesystem::is_directory(given.paths.front())) {
        CompiledDesign compiled =
            (arguments.image ? read_reloadable_design : read_design_directory)(given.paths.front());
        check_flags_against(command, arguments.build, compiled);
        arguments.build = compiled.options;
        if (compiled.release != version()) {
            log::info(
                fmt::format("{} was compiled by weft {}. If it fails, compile it again: Weft's manual lists, "
                            "under Upgrading, what has been corrected since",
                            given.paths.front(), printable(compiled.release, 20)));
            arguments.options.simulator.excuses_approximate_rules = true;
        }
        files_read.insert(files_read.end(), compiled.paths.begin(), compiled.paths.end());
        if (arguments.image) {
            arguments.options.simulator.image = read_whole_file(*arguments.image);
            compiled.sources = image_sources(arguments.options.simulator.image, *arguments.image, compiled);
        }
        given = std::move(compiled.sources);
        rtl = std::move(compiled.rtl);
    } else if (arguments.image) {
        throw InputError("bad-option",
                         "--image needs the compiled directory that it was made for, in place of the rules");
    } else if (arguments.options.output == OutputFormat::bed) {
        given.options.separate_strands |= given.options.both_strands;
    }
    RuleSet rules = load_rules(given, arguments.build);
    if (arguments.filtered) check_filtered(arguments, files_read);
    refuse_to_overwrite(arguments.options.simulator.waveform, given, std::move(files_read));
    if (!given.part_ids.empty()) rules = rules_with_ids(std::move(rules), given.part_ids);
    if (arguments.is_hostile) {
        if (input) throw InputError("bad-option", "--hostile makes the input, so give none");
        arguments.options.stimulus = hostile_input(rules, arguments.options.simulator.seed);
    }
    if (!rtl) rtl = rtl_of(build_design(rules, arguments.build));
    if (arguments.filtered) {
        write_whole_file(*arguments.filtered, [&](const PutBytes& put) {
            PcapWriter writer(put);
            sim_with_shell(rules, *rtl, input, arguments, &writer);
            writer.finish();
        });
    } else if (arguments.build.shell.kind != ShellKind::none) {
        sim_with_shell(rules, *rtl, input, arguments, nullptr);
    } else if (!sim(rules, *rtl, input, arguments.options)) {
        throw CheckFailed{};
    }
}

void add_simulator_options(CLI::App& command, SimulatorOptions& options) {
    const auto add = [&](const char* flag, auto& value, const char* help) {
        return command.add_option(flag, value, help)->capture_default_str()->group("Simulation");
    };
    add("--seed", options.seed, "Chooses the pauses, the registers' first values and the stimulus");
    add("--stalls", options.stall_percent, "The percentage of clocks on which the input is idle")
        ->check(CLI::Range(0, 95));
    add("--back-pressure", options.back_pressure_percent,
        "The percentage of clocks on which no event is taken")
        ->check(CLI::Range(0, 95));
    command
        .add_option_function<std::string>(
            "--waveform", [&](const std::string& path) { options.waveform = path; },
            "Write every signal to a VCD file")
        ->type_name("FILE")
        ->group("Simulation");
    command
        .add_option_function<unsigned>(
            "--time-limit", [&](unsigned seconds) { options.time_limit = std::chrono::seconds(seconds); },
            "Seconds that one tool may take, or the simulator be silent; 0 for no limit")
        ->default_str(std::to_string(options.time_limit.count()))
        ->group("Simulation");
}

}  // namespace

void add_sim_command(CLI::App& app) {
    const auto arguments = std::make_shared<SimArguments>();
    CLI::App& command =
        *app.add_subcommand("sim", "Run the RTL in Verilator and compare it with the software matcher");
    add_rule_and_input_arguments(command, arguments->rules, arguments->operands);
    add_build_options(command, arguments->build);
    add_input_options(command, arguments->options.input, arguments->options.output,
                      arguments->options.details);
    add_simulator_options(command, arguments->options.simulator);
    command
        .add_flag("--hostile", arguments->is_hostile,
                  "Make input that is all keys and near misses of the hash engine")
        ->group("Simulation");
    command.add_option("--image", arguments->image, "Load this through a reloadable design's bus first")
        ->type_name("FILE")
        ->group("Simulation");
    command.add_option("--filtered", arguments->filtered, "Write the frames that leave the shell, as a pcap")
        ->type_name("FILE")
        ->group("Simulation");
    command.footer(
        R"(RULES may be a directory that 'weft compile' wrote. Without an input, every rule is made to fire.

Examples:
  weft sim rules.regex --stride 8
  weft sim rules.regex server.log --input-format lines --stalls 50 --seed 7
  weft sim web.rules traffic.pcap --offload --shell axis --drop clean --filtered passed.pcap
  weft sim matcher traffic.pcap --waveform run.vcd)");
    command.callback([&command, arguments] { run_sim(command, *arguments); });
}

}  // namespace weft::cli
