#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

/// One bit for each of a few thousand consecutive positions of the input, and the operations on such blocks.
/// On x86-64 they use AVX2 if the processor has it.
namespace weft {

struct alignas(64) BitBlock {
    static constexpr std::size_t word_count = 64;
    static constexpr std::size_t size = 64 * word_count;

    std::array<std::uint64_t, word_count> words;

    [[nodiscard]] bool last() const { return (words.back() >> 63U) != 0; }
    /// Sets the bits from `first` up to, but not including, `end`.
    void set_range(std::size_t first, std::size_t end);
    /// The first bit with that value at or after `from`, or `size`.
    [[nodiscard]] std::size_t next_of(bool value, std::size_t from) const;
    [[nodiscard]] std::size_t next_clear(std::size_t from) const { return next_of(false, from); }
    [[nodiscard]] std::size_t next_set(std::size_t from) const { return next_of(true, from); }

    void for_each_set(const auto& visit) const {
        for (std::size_t i = 0; i < word_count; ++i) {
            for (std::uint64_t word = words[i]; word != 0; word &= word - 1)
                visit(64 * i + std::countr_zero(word));
        }
    }
};

/// Each of these three returns whether any bit of `block` is then set.
bool or_into(BitBlock& block, const BitBlock& other);
bool and_into(BitBlock& block, const BitBlock& other);
bool and_not_into(BitBlock& block, const BitBlock& other);
void invert(BitBlock& block);

/// Moves each bit one position on, `carry` into the first, and keeps those in `allowed`. Returns whether any
/// is.
bool advance(BitBlock& block, bool carry, const BitBlock& allowed);

/// Extends each bit, and `carry` before the first, over the run of `allowed` that follows it. The bits must
/// be in `allowed`. Returns whether any bit is set.
bool extend_runs(BitBlock& block, bool carry, const BitBlock& allowed);

/// For each value of the low nibble, and then of the high one, the positions whose byte has it.
using NibbleBlocks = std::array<BitBlock, 32>;

/// `bytes` has BitBlock::size of them.
void split_nibbles(const char* bytes, NibbleBlocks& nibbles);

/// The bytes that have any of some low nibbles and any of some high ones; each is a bit mask.
struct NibbleProduct {
    std::uint16_t low = 0;
    std::uint16_t high = 0;
};

/// Sets `block` to the positions whose byte is in any of `products`.
void select_bytes(BitBlock& block, const NibbleBlocks& nibbles, std::span<const NibbleProduct> products);

}  // namespace weft
