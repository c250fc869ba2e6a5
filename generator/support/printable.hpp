#pragma once

#include <string>
#include <string_view>

namespace weft {

/// `text` as one line of printable ASCII: any other byte becomes `\xHH`.
/// A result longer than `max_length` is cut to that length, ending in "...".
[[nodiscard]] std::string printable(std::string_view text, std::size_t max_length = std::string::npos);

}  // namespace weft
