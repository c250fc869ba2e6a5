#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fsa/core/dfa.hpp"

namespace weft::fsa {

struct Quotient {
    Dfa dfa;                        ///< Its start is the block of the first root.
    std::vector<StateId> original;  ///< For each new state, one of the states that it stands for.
    std::vector<StateId> roots;     ///< The new numbers of the roots.
};

/// One state for each block that `roots` reach. States of a block must have the same output, and lead to the
/// same blocks. States and outputs are numbered breadth first, so isomorphic quotients are equal tables.
[[nodiscard]] Quotient quotient(const Dfa& dfa, std::span<const std::uint32_t> blocks,
                                std::span<const StateId> roots);

/// Joins the classes whose columns are equal. `beside` is empty, or another table of the same shape whose
/// columns must be equal too, and are joined alike.
void merge_equal_columns(Dfa& dfa, std::vector<std::uint32_t>& beside);

}  // namespace weft::fsa
