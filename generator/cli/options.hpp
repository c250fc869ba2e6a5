#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include <CLI/CLI.hpp>

#include "flow/output/design_directory.hpp"
#include "flow/report/figures.hpp"
#include "sim/match_printer.hpp"
#include "sim/records.hpp"
#include "support/text/lines.hpp"

/// The flags that commands share. What they are stored in must outlive the command.
namespace weft::cli {

/// The flags that say how rules are read.
void add_read_options(CLI::App& command, ReadOptions& options);

/// `--offload`, `--var` and `--vars`. Add `--first-match` after them, since the first implies it.
void add_offload_options(CLI::App& command, ReadOptions& options);

/// `RULES...` and the flags, for a command that takes no input.
void add_rule_arguments(CLI::App& command, RuleSources& rules);

/// `RULES... [INPUT]`, `--rules FILE` and the flags. Call split_operands after parsing.
void add_rule_and_input_arguments(CLI::App& command, RuleSources& rules, std::vector<std::string>& operands);

/// Gives INPUT: the last operand, unless that is the only rule file. The others join `rules.paths`.
[[nodiscard]] std::optional<std::string> split_operands(std::vector<std::string> operands,
                                                        RuleSources& rules);

/// Reads the rules, keeps their texts, and logs what the user should know of them.
[[nodiscard]] RuleSet load_rules(RuleSources& rules);

/// The flags that give rules scores.
void add_weight_options(CLI::App& command, WeightOptions& options);

/// The flags that say how an input is cut into records, and how its matches are printed.
void add_input_options(CLI::App& command, InputOptions& input, OutputFormat& output, MatchDetails& details);

CLI::Option* add_first_match_flag(CLI::App& command, bool& first_match);

/// Adds the flags that shape the hardware.
void add_build_options(CLI::App& command, BuildOptions& options);

/// As load_rules, but `--skip-unsupported` also skips the rules that the chosen engine cannot hold.
[[nodiscard]] RuleSet load_rules(RuleSources& rules, const BuildOptions& options);

/// For rates. CLI11's own check lets "nan" through, and speaks of the range of a double.
[[nodiscard]] CLI::Validator above_zero();

/// `--max-luts` and `--min-mhz`.
void add_budget_options(CLI::App& command, Budget& budget);

/// Logs each miss and throws CheckFailed, unless the budget is kept.
void enforce_budget(const Figures& figures, const Budget& budget);

/// `--synth`, `--place`, and the flags that say how their tools run.
void add_measure_options(CLI::App& command, MeasureOptions& options);

/// Adds `--dump STAGE`, with which the command needs no `--output`.
void add_dump_option(CLI::App& command);

/// Prints the stage, if `--dump` names one, and says whether it did. The command then has nothing left to do.
[[nodiscard]] bool serve_dump(const CLI::App& command, RuleSources& rules, const BuildOptions& options);

/// What the user gave for these options, quoted for a POSIX shell, to repeat in a command that is printed.
[[nodiscard]] std::string given_flags(const std::vector<CLI::Option*>& options);

/// Throws InputError if writing `output` would replace a rule file that was read, or one of `others`.
void refuse_to_overwrite(const std::filesystem::path& output, const RuleSources& rules,
                         std::vector<std::string> others = {});

/// For counts and sizes. CLI11's own checks let "-1" wrap around, or speak of the range of a double.
[[nodiscard]] inline CLI::Validator at_least_one() {
    return {[](const std::string& text) -> std::string {
                const bool is_good = parse_integer<std::uint64_t>(text).has_value() && !text.starts_with('0');
                return is_good ? "" : "expected a whole number from 1 up, not '" + text + "'";
            },
            ""};
}

/// An option that sets `value` to the Enum whose name is given. `names` are in the order of its values.
template <typename Enum>
CLI::Option* add_choice(CLI::App& command, const char* flag, auto& value, const auto& names,
                        const std::string& help) {
    const std::vector<std::string> all(std::begin(names), std::end(names));
    const auto store = [&value, all](const std::string& name) {
        value = static_cast<Enum>(std::ranges::find(all, name) - all.begin());
    };
    return command.add_option_function<std::string>(flag, store, help)
        ->transform(CLI::IsMember(all, CLI::ignore_case));
}

}  // namespace weft::cli
