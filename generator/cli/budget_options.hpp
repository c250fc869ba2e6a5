#pragma once

#include <CLI/CLI.hpp>

#include "flow/report/figures.hpp"

namespace weft::cli {

/// For rates. CLI11's own check lets "nan" through, and speaks of the range of a double.
[[nodiscard]] CLI::Validator above_zero();

/// `--max-luts` and `--min-mhz`. `budget` must outlive the command.
void add_budget_options(CLI::App& command, Budget& budget);

/// Logs each miss and throws CheckFailed, unless the budget is kept.
void enforce_budget(const Figures& figures, const Budget& budget);

}  // namespace weft::cli
