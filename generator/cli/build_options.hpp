#pragma once

#include <CLI/CLI.hpp>

#include "cli/rule_options.hpp"
#include "flow/build_options.hpp"

namespace weft::cli {

/// Adds the flags that shape the hardware. `options` must outlive the command.
void add_build_options(CLI::App& command, BuildOptions& options);

/// As load_rules, but `--skip-unsupported` also skips the rules that the chosen engine cannot hold.
[[nodiscard]] RuleSet load_rules(RuleArguments& rules, const BuildOptions& options);

}  // namespace weft::cli
