#pragma once

#include <CLI/CLI.hpp>

#include "sim/match_printer.hpp"
#include "sim/records.hpp"

namespace weft::cli {

/// The flags that say how an input is cut into records, and how its matches are printed.
void add_input_options(CLI::App& command, InputOptions& input, OutputFormat& output);

}  // namespace weft::cli
