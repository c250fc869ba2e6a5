#pragma once

#include <string>

#include "backend/core_ports.hpp"

namespace weft {

/// The top's lines that declare `end_zero`, with a bit for each of the core's matches at end 0, from `probe`
/// and the notes that are due. Empty if there are none.
[[nodiscard]] std::string end_zero_wires(const CorePorts& core);

}  // namespace weft
