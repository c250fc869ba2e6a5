#pragma once

#include <CLI/CLI.hpp>

#include "flow/measure/measure.hpp"

namespace weft::cli {

/// `--synth`, `--place`, and the flags that say how their tools run. `options` must outlive the command.
void add_measure_options(CLI::App& command, MeasureOptions& options);

}  // namespace weft::cli
