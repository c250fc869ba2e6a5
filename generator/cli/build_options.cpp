#include <fmt/ranges.h>

#include "cli/options.hpp"
#include "estimate/parts/device_file.hpp"
#include "flow/plan/engines.hpp"
#include "netlist/target.hpp"

namespace weft::cli {
namespace {

void add_engine_options(CLI::App& command, BuildOptions& options) {
    std::vector<std::string> names;
    std::string help;
    for (const EngineRecord& engine : engines()) {
        names.emplace_back(engine.name);
        help.append(help.empty() ? "How to build: " : ", or ").append(engine.help);
    }
    add_choice<Engine>(command, "--engine", options.engine, names, help)
        ->default_str("logic")
        ->group("Hardware");

    command
        .add_option("--hash-seed", options.hash_seed,
                    "The seed of the hash engine's hashes, 0 by default; keep your own secret from senders")
        ->group("Hardware");
    command
        .add_option(
            "--confirm-stride", options.confirm_stride,
            "Bytes a clock of the logic that confirms the hash engine's keys; the stride itself builds none")
        ->group("Hardware");

    TableOptions& tables = options.tables;
    std::vector<std::string> encodings(encoding_names.begin(), encoding_names.end());
    encodings.emplace_back("auto");
    command
        .add_option_function<std::string>(
            "--encoding", [&tables](const std::string& name) { tables.encoding = find_encoding(name); },
            "How tables are stored; auto is the smallest that keeps the rate")
        ->transform(CLI::IsMember(encodings, CLI::ignore_case))
        ->default_str("auto")
        ->group("Tables");
    const auto add = [&](const char* flag, auto& value, const char* text, unsigned least, unsigned most) {
        command.add_option(flag, value, text)
            ->check(CLI::Range(least, most))
            ->capture_default_str()
            ->group("Tables");
    };
    add("--clocks-per-beat", tables.clocks_per_beat, "The rate to keep: slower tables are smaller", 1,
        10'000);
    add("--group-states", tables.group_states, "The most states of one DFA", 2, 1U << 20U);
    add("--max-groups", tables.max_groups, "The most DFAs side by side", 1, 100'000);
    std::string jam_help = "The most block RAMs for tables that take several bytes a clock; by default";
    for (const Target& target : targets())
        jam_help += fmt::format(" {} on {},", target.habits.jam_blocks, target.name);
    jam_help.pop_back();
    add("--jam-blocks", tables.jam_blocks, jam_help.c_str(), 0, 100'000);
    command
        .add_flag("--reloadable", tables.reloadable,
                  "Add an AXI4-Lite port for 'weft image' to replace the rules")
        ->group("Tables");
    add("--spare", tables.spare_percent, "The room for later rules, as a percentage of what these need", 0,
        1000);
}

void add_shell_options(CLI::App& command, ShellOptions& options) {
    add_choice<ShellKind>(
        command, "--shell", options.kind, shell_names,
        "Add TOP_shell, which passes frames through with a verdict, with the ports of plain "
        "AXI4-Stream or of that project")
        ->group("Shell");
    add_choice<ShellDrop>(command, "--drop", options.drop, shell_drop_names,
                          "Drop the frames without a match, or those with one; never one that is flagged")
        ->group("Shell");
    command.add_option("--steer", options.steer, "The destination to give the frames with a match or a flag")
        ->check(CLI::NonNegativeNumber)
        ->group("Shell");
    command.add_option("--rule-ids", options.ids, "How many rule ids leave with each frame")
        ->check(CLI::Range(1U, ShellOptions::most_ids))
        ->capture_default_str()
        ->group("Shell");
}

void add_device_options(CLI::App& command, BuildOptions& options) {
    // Callbacks run in the order in which they were added, so the file is read before the device is sought.
    const auto load = [&options](const std::string& path) {
        options.device_file = std::make_shared<DeviceFile>(load_device_file(path));
    };
    CLI::Option* file = command.add_option_function<std::string>(
        "--device-file", load,
        "A CSV table of further devices, with columns such as name, target, luts and bram18");
    const auto choose = [&options, &command](const std::string& code) {
        choose_device(options, code, command.count("--target") > 0);
    };
    std::vector<std::string_view> examples;
    for (const Target& target : targets()) examples.push_back(target.usual_device);
    CLI::Option* device = command.add_option_function<std::string>(
        "--device", choose,
        fmt::format("The FPGA: such as {}, a card or a full order code; it sets the target",
                    fmt::join(examples, ", ")));
    device->type_name("PART")->group("Hardware");
    file->type_name("FILE")->group("Hardware")->needs(device);
}

}  // namespace

RuleSet load_rules(RuleSources& rules, const BuildOptions& options) {
    RuleSet set = load_rules(rules);
    return rules.options.skip_unsupported ? skip_unfit_rules(std::move(set), options) : set;
}

CLI::Option* add_first_match_flag(CLI::App& command, bool& first_match) {
    if (CLI::Option* const offload = command.get_option_no_throw("--offload"))
        offload->each([&first_match](const std::string& value) {
            first_match |= CLI::detail::to_flag_value(value) > 0;
        });
    return command.add_flag("--first-match", first_match,
                            "Report each rule at most once a record, at its first end");
}

void add_build_options(CLI::App& command, BuildOptions& options) {
    std::vector<std::string> names;
    for (const Target& target : targets()) names.emplace_back(target.name);
    const auto add = [&](const std::string& flag, auto& value, const std::string& help) {
        return command.add_option(flag, value, help)->group("Hardware");
    };
    add("--stride", options.stride, "Bytes a clock")
        ->check(CLI::Range(1U, max_stride))
        ->capture_default_str();
    add("--target", options.target, "The LUT architecture to pack for")
        ->transform(CLI::IsMember(names, CLI::ignore_case))
        ->capture_default_str();
    add_device_options(command, options);
    add("--top", options.top, "The top module, and the prefix of all others")->capture_default_str();
    command
        .add_flag("--sparse-input", options.sparse_input,
                  "Take any s_axis_tkeep, and match the kept bytes as if they were packed")
        ->group("Hardware");
    command
        .add_flag("--unroll-loops", options.unroll_loops,
                  "Keep the full rate in a loop that is too deep for the stride, at a slower clock")
        ->group("Hardware");
    add_first_match_flag(command, options.first_match)->group("Hardware");
    add("--max-lut-levels", options.max_lut_levels,
        "LUTs between registers: fewer give a faster clock, and take more flip-flops")
        ->check(CLI::Range(1U, 64U));
    add("--tile-luts", options.tile_luts,
        "LUTs in a tile: small tiles route more easily, large ones share more logic, and 0 makes all one")
        ->check(CLI::NonNegativeNumber);
    add("--max-epsilon-chain", options.max_epsilon_chain,
        "The longest chain of epsilon-transitions between two registers")
        ->check(CLI::NonNegativeNumber);
    add("--max-transitions", options.max_transitions,
        "The most transitions in a weighted rule, once developed")
        ->capture_default_str()
        ->group("Limits");
    add("--max-design-size", options.max_design_size,
        "The largest design to map to logic: about its states times its stride")
        ->check(at_least_one())
        ->capture_default_str()
        ->group("Limits");
    add_engine_options(command, options);
    add_shell_options(command, options.shell);
}

}  // namespace weft::cli
