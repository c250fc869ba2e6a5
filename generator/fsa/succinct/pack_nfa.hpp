#pragma once

#include <span>

#include "fsa/succinct/packed.hpp"

/// Section 3.5: an NFA in σn² + n bits, and n more for its starts.
namespace weft::fsa {

[[nodiscard]] Packed pack_nfa(const Nfa& nfa, const Budget& budget = {});
[[nodiscard]] Nfa unpack_nfa(const Packed& packed);

/// The Accepts that a word reaches, in O(n²) a letter with two vectors of n bits.
[[nodiscard]] Accepts run_packed_nfa(const Packed& packed, std::span<const std::uint32_t> columns);

}  // namespace weft::fsa
