#pragma once

#include <cstdio>
#include <string_view>

#include "support/system/descriptor.hpp"

namespace weft {

/// Writes and flushes. Throws std::system_error if that fails, as on a full disk.
inline void write_standard_output(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
        throw_errno("cannot write to standard output");
}

}  // namespace weft
