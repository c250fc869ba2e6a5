#pragma once

#include <cstdint>

namespace weft {

/// Folds `value` into a running hash, for in-memory tables.
[[nodiscard]] constexpr std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
    hash = (hash ^ value) * 0x9e3779b97f4a7c15U;
    return (hash ^ (hash >> 29U)) + 0x632be59bd9b4e019U;
}

}  // namespace weft
