#pragma once

#include <cstddef>
#include <string_view>

namespace weft::snort {

/// The length of the longest start of `text` that ordinary traffic is full of, such as `host: ` or `<script`;
/// 0 if there is none. `text` is in lower case.
[[nodiscard]] std::size_t stock_prefix(std::string_view text);

}  // namespace weft::snort
