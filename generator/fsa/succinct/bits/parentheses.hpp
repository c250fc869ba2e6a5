#pragma once

#include <cstdint>
#include <vector>

#include "fsa/succinct/bits/ranked_bits.hpp"

namespace weft::fsa {

/// An ordered tree in 2n bits: a one where a depth-first walk enters a node, a zero where it leaves.
/// A range min tree (Navarro and Sadakane, 2014) answers in O(log n), where the paper's Theorem 2.4 has O(1).
class Parentheses {
public:
    Parentheses() = default;
    explicit Parentheses(BitArray bits);

    /// Nodes are numbered in preorder. `index` counts from 0, and the node has such a child.
    [[nodiscard]] std::uint32_t child(std::uint32_t node, std::uint32_t index) const;
    /// Nodes are numbered in postorder, so that this too is a search forwards. The node is not the root.
    [[nodiscard]] std::uint32_t parent_in_postorder(std::uint32_t node) const;

    [[nodiscard]] const BitArray& bits() const { return bits_.bits(); }
    [[nodiscard]] std::uint64_t size_in_bits() const;

    /// The least depth after any bit of a range, and how often it occurs.
    struct Lowest {
        std::int32_t depth = 0;
        std::uint32_t count = 0;
    };

private:
    /// The number of bits after which the depth, from `from` bits on, is `depth` for the `count`th time.
    /// It is never less on the way.
    [[nodiscard]] std::uint64_t find(std::uint64_t from, std::int64_t depth, std::uint32_t count) const;
    [[nodiscard]] std::int64_t depth_after(std::uint64_t bits) const;

    RankedBits bits_;
    std::vector<std::vector<Lowest>> levels_;  ///< The first has an entry for each block of bits.
};

}  // namespace weft::fsa
