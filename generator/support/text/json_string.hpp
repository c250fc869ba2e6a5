#pragma once

#include <string>
#include <string_view>

namespace weft {

/// `text` as a JSON string, with its quotes. A byte that is not part of valid UTF-8 is taken for Latin-1.
[[nodiscard]] std::string json_string(std::string_view text);

}  // namespace weft
