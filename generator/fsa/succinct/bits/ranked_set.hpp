#pragma once

#include <cstdint>

#include "fsa/succinct/bits/ranked_bits.hpp"

namespace weft::fsa {

/// A bit vector with rank, in either of the paper's two ways. Plain, it is Theorem 2.1. Compact, it is
/// Theorem 2.3: the positions of its m ones in the Elias-Fano code, m log(size / m) + 2m bits.
class RankedSet {
public:
    struct Probe {
        std::uint64_t rank = 0;  ///< The ones before the position.
        bool set = false;
    };

    RankedSet() = default;
    /// With `compact`, it takes the Elias-Fano code if that is smaller, which it is not for dense vectors.
    RankedSet(BitArray bits, bool compact);

    [[nodiscard]] Probe probe(std::uint64_t index) const;
    [[nodiscard]] std::uint64_t size() const { return size_; }
    [[nodiscard]] std::uint64_t size_in_bits() const { return high_.size_in_bits() + low_.bits.size; }

    /// What is stored. If the low parts have no width, the high ones are the plain vector.
    [[nodiscard]] const BitArray& high() const { return high_.bits(); }
    [[nodiscard]] const IntArray& low() const { return low_; }

private:
    std::uint64_t size_ = 0;
    RankedBits high_;  ///< For each value of the high part, a one for each position that has it, then a zero.
    IntArray low_;
};

}  // namespace weft::fsa
