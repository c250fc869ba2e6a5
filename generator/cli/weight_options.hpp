#pragma once

#include <CLI/CLI.hpp>

#include "frontend/weighted/weight_options.hpp"

namespace weft::cli {

/// The flags that give rules scores.
void add_weight_options(CLI::App& command, WeightOptions& options);

}  // namespace weft::cli
