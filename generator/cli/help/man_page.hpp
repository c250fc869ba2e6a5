#pragma once

#include <string>

#include "cli/help/outline.hpp"

namespace weft::cli {

/// weft(1) in roff. An option that several commands share is described once.
[[nodiscard]] std::string man_page(const CommandOutline& program);

}  // namespace weft::cli
