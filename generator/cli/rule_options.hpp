#pragma once

#include <optional>
#include <string>
#include <vector>

#include <CLI/CLI.hpp>

#include "frontend/read_rules.hpp"

/// RULES and the flags that say how they are read, for every command.
namespace weft::cli {

struct RuleArguments {
    std::vector<std::string> paths;  ///< Complete once parsing has ended and the operands are split.
    ReadOptions options;
    RuleTexts texts;  ///< Filled by load_rules.
};

/// The flags alone.
void add_read_options(CLI::App& command, ReadOptions& options);

/// `RULES...` and the flags, for a command that takes no input.
void add_rule_arguments(CLI::App& command, RuleArguments& rules);

/// `RULES... [INPUT]`, `--rules FILE` and the flags. Call split_operands after parsing.
void add_rule_and_input_arguments(CLI::App& command, RuleArguments& rules,
                                  std::vector<std::string>& operands);

/// Gives INPUT: the last operand, unless that is the only rule file. The others join `rules.paths`.
[[nodiscard]] std::optional<std::string> split_operands(std::vector<std::string> operands,
                                                        RuleArguments& rules);

/// Reads the rules, and logs what the user should know of them.
[[nodiscard]] RuleSet load_rules(RuleArguments& rules);

}  // namespace weft::cli
