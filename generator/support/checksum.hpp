#pragma once

#include <cstdint>
#include <string_view>

namespace weft {

/// The CRC-32 of gzip and PNG, which .wsa files and table images carry. `before` is that of the bytes before
/// these.
[[nodiscard]] std::uint32_t checksum(std::string_view bytes, std::uint32_t before = 0);

}  // namespace weft
