#include "sim/matcher/bit_block.hpp"

#include <algorithm>

// Compiles a function once for each instruction set, and has the loader choose.
#if defined(__x86_64__) && defined(__GLIBC__)
#define WEFT_VECTORISED [[gnu::target_clones("avx2", "default")]]
#else
#define WEFT_VECTORISED
#endif

namespace weft {
namespace {

using WordVector [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = std::uint64_t;

constexpr std::size_t vector_words = 4;
constexpr std::uint64_t all_ones = ~std::uint64_t{0};

[[gnu::always_inline]] inline WordVector& vector_at(BitBlock& block, std::size_t word) {
    return *reinterpret_cast<WordVector*>(&block.words[word]);
}
[[gnu::always_inline]] inline const WordVector& vector_at(const BitBlock& block, std::size_t word) {
    return *reinterpret_cast<const WordVector*>(&block.words[word]);
}
[[gnu::always_inline]] inline bool has_bits(const WordVector& vector) {
    return (vector[0] | vector[1] | vector[2] | vector[3]) != 0;
}

/// The union of those of 16 blocks that `mask` selects. They share the positions out, so the others tell as
/// much.
[[gnu::always_inline]] inline void unite_nibbles(BitBlock& block, const BitBlock* nibbles, unsigned mask) {
    const bool by_others = std::popcount(mask) > 8;
    const WordVector start = WordVector{} | (by_others ? all_ones : 0);
    for (std::size_t i = 0; i < BitBlock::word_count; i += vector_words) vector_at(block, i) = start;
    for (mask ^= by_others ? 0xffffU : 0; mask != 0; mask &= mask - 1) {
        const BitBlock& nibble = nibbles[std::countr_zero(mask)];
        for (std::size_t i = 0; i < BitBlock::word_count; i += vector_words)
            vector_at(block, i) ^= vector_at(nibble, i);
    }
}

}  // namespace

void BitBlock::set_range(std::size_t first, std::size_t end) {
    for (; first < end; first = (first / 64 + 1) * 64) {
        words[first / 64] |= all_ones >> (64 - std::min<std::size_t>(end - first, 64)) << (first % 64);
    }
}

std::size_t BitBlock::next_of(bool value, std::size_t from) const {
    for (; from < size; from = (from / 64 + 1) * 64) {
        const std::uint64_t word = value ? words[from / 64] : ~words[from / 64];
        if (const std::uint64_t rest = word >> (from % 64); rest != 0) return from + std::countr_zero(rest);
    }
    return size;
}

WEFT_VECTORISED bool or_into(BitBlock& block, const BitBlock& other) {
    WordVector any = {};
    for (std::size_t i = 0; i < BitBlock::word_count; i += vector_words)
        any |= vector_at(block, i) |= vector_at(other, i);
    return has_bits(any);
}

WEFT_VECTORISED bool and_into(BitBlock& block, const BitBlock& other) {
    WordVector any = {};
    for (std::size_t i = 0; i < BitBlock::word_count; i += vector_words)
        any |= vector_at(block, i) &= vector_at(other, i);
    return has_bits(any);
}

WEFT_VECTORISED bool and_not_into(BitBlock& block, const BitBlock& other) {
    WordVector any = {};
    for (std::size_t i = 0; i < BitBlock::word_count; i += vector_words)
        any |= vector_at(block, i) &= ~vector_at(other, i);
    return has_bits(any);
}

void invert(BitBlock& block) {
    for (std::uint64_t& word : block.words) word = ~word;
}

WEFT_VECTORISED bool advance(BitBlock& block, bool carry, const BitBlock& allowed) {
    WordVector any = {};
    WordVector earlier = {0, 0, 0, carry ? 1U : 0U};
#pragma GCC unroll 16
    for (std::size_t i = 0; i < BitBlock::word_count; i += vector_words) {
        const WordVector bits = vector_at(block, i);
        const WordVector tops = bits >> 63U;
        const WordVector carries = __builtin_shufflevector(earlier, tops, 3, 4, 5, 6);
        any |= vector_at(block, i) = (bits << 1U | carries) & vector_at(allowed, i);
        earlier = tops;
    }
    return has_bits(any);
}

bool extend_runs(BitBlock& block, bool carry, const BitBlock& allowed) {
    std::uint64_t any = 0;
    std::uint64_t reaches = carry ? 1 : 0;
    for (std::size_t i = 0; i < BitBlock::word_count; ++i) {
        // Adding a bit to a run of ones clears the run from there on.
        const std::uint64_t run = allowed.words[i];
        const std::uint64_t seeds = block.words[i] | (reaches & run);
        any |= block.words[i] = (~(run + seeds) & run) | seeds;
        reaches = block.words[i] >> 63U;
    }
    return any != 0;
}

void split_nibbles(const char* bytes, NibbleBlocks& nibbles) {
    for (BitBlock& nibble : nibbles) nibble = {};
    for (std::size_t at = 0; at < BitBlock::size; ++at) {
        const auto byte = static_cast<unsigned char>(bytes[at]);
        const std::uint64_t bit = std::uint64_t{1} << (at % 64);
        nibbles[byte % 16].words[at / 64] |= bit;
        nibbles[16 + byte / 16].words[at / 64] |= bit;
    }
}

WEFT_VECTORISED void select_bytes(BitBlock& block, const NibbleBlocks& nibbles,
                                  std::span<const NibbleProduct> products) {
    for (std::size_t i = 0; i < BitBlock::word_count; i += vector_words) vector_at(block, i) = WordVector{};
    for (const NibbleProduct& product : products) {
        BitBlock low;
        BitBlock high;
        unite_nibbles(low, &nibbles[0], product.low);
        unite_nibbles(high, &nibbles[16], product.high);
        for (std::size_t i = 0; i < BitBlock::word_count; i += vector_words) {
            vector_at(block, i) |= vector_at(low, i) & vector_at(high, i);
        }
    }
}

}  // namespace weft
