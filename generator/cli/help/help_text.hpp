#pragma once

#include <string>

#include "cli/help/outline.hpp"

namespace weft::cli {

/// What `--help` prints.
[[nodiscard]] std::string help_text(const CommandOutline& command);

}  // namespace weft::cli
