#include "fsa/succinct/bits/ranked_set.hpp"

#include <algorithm>
#include <utility>

namespace weft::fsa {

RankedSet::RankedSet(BitArray bits, bool compact) : size_(bits.size) {
    std::uint64_t ones = 0;
    for (const std::uint64_t word : bits.words) ones += std::popcount(word);
    const std::uint64_t spacing = size_ / std::max<std::uint64_t>(ones, 1);
    const auto width = static_cast<unsigned>(std::min<std::uint64_t>(std::bit_width(spacing / 2), 32));
    const std::uint64_t high_size = ones + (size_ >> width) + 1;
    if (!compact || ones * width + high_size >= size_) {
        high_ = RankedBits(std::move(bits));
        return;
    }
    BitArray high;
    high.resize(high_size);
    low_.width = width;
    std::uint64_t rank = 0;
    bits.for_each_one([&](std::uint64_t index) {
        high.set((index >> width) + rank++);
        low_.push(static_cast<std::uint32_t>(index % (std::uint64_t{1} << width)));
    });
    high_ = RankedBits(std::move(high));
}

RankedSet::Probe RankedSet::probe(std::uint64_t index) const {
    if (low_.width == 0) return {high_.rank(index), high_.bits()[index]};
    const std::uint64_t bucket = index >> low_.width;
    const std::uint64_t low = index - (bucket << low_.width);
    std::uint64_t rank = bucket == 0 ? 0 : high_.select(false, bucket - 1) + 1 - bucket;
    while (high_.bits()[bucket + rank] && low_[rank] < low) ++rank;
    return {rank, high_.bits()[bucket + rank] && low_[rank] == low};
}

}  // namespace weft::fsa
