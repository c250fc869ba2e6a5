#pragma once

#include "backend/part.hpp"

namespace weft {

/// The same part, but each output keeps only its first match in a record. That takes one or two more clocks
/// of latency, and a `weft_first_match` for each output.
[[nodiscard]] CorePart with_first_match(CorePart part, const Target& target);

}  // namespace weft
