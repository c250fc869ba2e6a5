#include "fsa/succinct/bits/ranked_bits.hpp"

#include <utility>

namespace weft::fsa {

RankedBits::RankedBits(BitArray bits) : bits_(std::move(bits)) {
    std::uint32_t ones = 0;
    for (std::size_t word = 0; word <= bits_.words.size(); ++word) {
        if (word % words_per_block == 0) ones_before_.push_back(ones);
        if (word < bits_.words.size()) ones += std::popcount(bits_.words[word]);
    }
}

std::uint64_t RankedBits::rank(std::uint64_t index) const {
    const std::uint64_t last = index / 64;
    std::uint64_t ones = ones_before_[last / words_per_block];
    for (std::uint64_t word = last - last % words_per_block; word < last; ++word)
        ones += std::popcount(bits_.words[word]);
    if (index % 64 != 0) ones += std::popcount(bits_.words[last] << (64 - index % 64));
    return ones;
}

std::uint64_t RankedBits::select(bool value, std::uint64_t rank) const {
    const auto before = [&](std::uint64_t block) {
        return value ? ones_before_[block] : block * words_per_block * 64 - ones_before_[block];
    };
    std::uint64_t block = 0;
    for (std::uint64_t span = ones_before_.size(); span > 1; span -= span / 2) {
        block += before(block + span / 2) <= rank ? span / 2 : 0;
    }
    rank -= before(block);
    for (std::uint64_t word = block * words_per_block;; ++word) {
        std::uint64_t wanted = value ? bits_.words[word] : ~bits_.words[word];
        const auto count = static_cast<std::uint64_t>(std::popcount(wanted));
        if (rank < count) {
            for (; rank > 0; --rank) wanted &= wanted - 1;
            return word * 64 + std::countr_zero(wanted);
        }
        rank -= count;
    }
}

}  // namespace weft::fsa
