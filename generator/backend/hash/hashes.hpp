#pragma once

#include <array>
#include <cstdint>
#include <random>
#include <string_view>
#include <vector>

/// Hashes that are trees of XORs. They take keys as key_of() gives them, and depend on the generator alone,
/// so a seed gives the same design on every platform.
namespace weft::hash {

using Random = std::mt19937_64;

/// What the filters of one length of key share. Each takes some of its bits for an address.
class Digest {
public:
    static constexpr unsigned bits = 48;
    static constexpr unsigned taps_a_bit = 15;

    Digest(unsigned key_bytes, Random& random);

    [[nodiscard]] std::uint64_t of(std::string_view key) const;
    /// The key's bits of which one bit is the XOR. Tap 8*i + b is bit b of the byte i places before the last.
    [[nodiscard]] const std::vector<unsigned>& taps(unsigned bit) const { return taps_[bit]; }

private:
    std::array<std::vector<unsigned>, bits> taps_;
    std::vector<std::array<std::uint64_t, 256>> by_byte_;
};

/// So many different bits of a digest.
[[nodiscard]] std::vector<unsigned> some_digest_bits(unsigned count, Random& random);

/// The hash that weft_hash_checker works out, a chunk at a time.
struct BucketHash {
    /// For each bit of a chunk's hash, those of the chunk of which it is the XOR.
    std::array<std::uint32_t, 32> mix{};

    explicit BucketHash(Random& random);
    [[nodiscard]] std::uint32_t of(std::string_view key) const;
};

}  // namespace weft::hash
