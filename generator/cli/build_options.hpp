#pragma once

#include <CLI/CLI.hpp>

#include "flow/build_options.hpp"

namespace weft::cli {

/// Adds the flags that shape the hardware. `options` must outlive the command.
void add_build_options(CLI::App& command, BuildOptions& options);

}  // namespace weft::cli
