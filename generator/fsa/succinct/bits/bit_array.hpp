#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace weft::fsa {

/// Bits, 64 to a word, the first in the lowest place. Those past `size` are zeros.
struct BitArray {
    std::uint64_t size = 0;
    std::vector<std::uint64_t> words;

    void resize(std::uint64_t bits) {
        size = bits;
        words.resize((bits + 63) / 64);
    }
    void set(std::uint64_t index) { words[index / 64] |= std::uint64_t{1} << (index % 64); }
    [[nodiscard]] bool operator[](std::uint64_t index) const {
        return ((words[index / 64] >> (index % 64)) & 1U) != 0;
    }

    /// Appends the low `width` bits of `value`, which has no others; `width` is 32 or less.
    void push(std::uint64_t value, unsigned width = 1) {
        const std::uint64_t at = size;
        resize(size + width);
        if (width > 0) words[at / 64] |= value << (at % 64);
        if (at % 64 + width > 64) words[at / 64 + 1] |= value >> (64 - at % 64);
    }
    [[nodiscard]] std::uint32_t field(std::uint64_t at, unsigned width) const {
        if (width == 0) return 0;
        std::uint64_t value = words[at / 64] >> (at % 64);
        if (at % 64 + width > 64) value |= words[at / 64 + 1] << (64 - at % 64);
        return static_cast<std::uint32_t>(value & ((std::uint64_t{1} << width) - 1));
    }
    /// Calls `visit` with the index of each one, in order.
    template <typename Visit>
    void for_each_one(Visit visit) const {
        for (std::uint64_t word = 0; word < words.size(); ++word) {
            for (std::uint64_t rest = words[word]; rest != 0; rest &= rest - 1)
                visit(word * 64 + std::countr_zero(rest));
        }
    }

    friend bool operator==(const BitArray&, const BitArray&) = default;
};

/// Numbers below a bound, each in as few whole bits as that takes.
struct IntArray {
    unsigned width = 0;
    BitArray bits;

    [[nodiscard]] static IntArray below(std::uint64_t bound) {
        return {bound == 0 ? 0U : static_cast<unsigned>(std::bit_width(bound - 1))};
    }
    void push(std::uint32_t value) { bits.push(value, width); }
    [[nodiscard]] std::uint32_t operator[](std::uint64_t index) const {
        return bits.field(index * width, width);
    }

    friend bool operator==(const IntArray&, const IntArray&) = default;
};

}  // namespace weft::fsa
