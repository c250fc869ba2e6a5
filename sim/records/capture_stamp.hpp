#pragma once

#include <cstdint>

namespace weft {

/// What a capture notes of a frame besides its bytes.
struct CaptureStamp {
    std::uint64_t seconds = 0;
    std::uint32_t nanoseconds = 0;
    std::uint32_t sent_bytes = 0;
    bool is_fine = false;  ///< The capture's clock has steps of less than a microsecond.
};

}  // namespace weft
