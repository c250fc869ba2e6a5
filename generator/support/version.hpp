#pragma once

#include <string_view>

namespace weft {

/// This release of Weft, as "major.minor.patch".
[[nodiscard]] std::string_view version();

}  // namespace weft
