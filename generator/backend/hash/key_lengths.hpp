#pragma once

#include <span>

#include "backend/hash/literals.hpp"

namespace weft::hash {

/// The bits of a byte that a key has: all but the one that tells a letter's cases apart.
inline constexpr unsigned key_mask = 0xDF;

/// The second stage reads so many bytes a clock.
inline constexpr unsigned chunk_bytes = 4;

[[nodiscard]] constexpr unsigned chunks_of(std::size_t bytes) {
    return static_cast<unsigned>((bytes + chunk_bytes - 1) / chunk_bytes);
}

/// A literal's key is its last bytes: as many as the longest of these lengths that it has. They ascend.
///
/// Each length costs filters on every lane, and spares the second stage the keys that are short or that many
/// literals share. The literals themselves are the model of what is common in the input.
[[nodiscard]] std::vector<unsigned> choose_key_lengths(std::span<const Literal> literals, unsigned lanes);

/// The last `length` bytes under `key_mask`, the last one first.
[[nodiscard]] std::string key_of(const Literal& literal, std::size_t length);

}  // namespace weft::hash
