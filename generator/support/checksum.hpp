#pragma once

#include <cstdint>
#include <string_view>

namespace weft {

/// The CRC-32 of gzip and PNG, which .wsa files and table images carry.
[[nodiscard]] std::uint32_t checksum(std::string_view bytes);

}  // namespace weft
