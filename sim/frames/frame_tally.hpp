#pragma once

#include <string>

#include "sim/records.hpp"

namespace weft {

/// The same records, which are frames, with a summary of them. At their end it warns of those that are
/// flagged.
[[nodiscard]] Input with_frame_tally(Input input, std::string file);

}  // namespace weft
