#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fsa/core/dfa.hpp"

namespace weft::fsa {

/// The coarsest partition of the states that keeps different `colours` apart and in which every column leads
/// from a block into one block. Returns each state's block. Blocks, like colours, are small numbers.
/// O(k n log n) for n states and k columns (Hopcroft, 1971).
[[nodiscard]] std::vector<std::uint32_t> refine(const Dfa& dfa, std::span<const std::uint32_t> colours);

}  // namespace weft::fsa
