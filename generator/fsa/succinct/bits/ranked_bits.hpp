#pragma once

#include <cstdint>
#include <vector>

#include "fsa/succinct/bits/bit_array.hpp"

namespace weft::fsa {

/// Bits with an index of a sixteenth of their size: rank in constant time, select by binary search.
/// There are fewer than 2^32 ones. Positions and ranks count from 0.
class RankedBits {
public:
    RankedBits() = default;
    explicit RankedBits(BitArray bits);

    [[nodiscard]] const BitArray& bits() const { return bits_; }
    /// How many ones come before `index`, which may be the size.
    [[nodiscard]] std::uint64_t rank(std::uint64_t index) const;
    /// The position of the bit of this value that has `rank` such bits before it.
    [[nodiscard]] std::uint64_t select(bool value, std::uint64_t rank) const;
    [[nodiscard]] std::uint64_t size_in_bits() const { return bits_.size + 32 * ones_before_.size(); }

private:
    static constexpr std::uint64_t words_per_block = 8;

    BitArray bits_;
    std::vector<std::uint32_t> ones_before_;  ///< Each block.
};

}  // namespace weft::fsa
