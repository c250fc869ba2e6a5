#pragma once

#include "fsa/core/boolean.hpp"
#include "fsa/succinct/packed.hpp"

/// Section 4: operations on packed automata, of any form but `nfa`.
namespace weft::fsa {

/// The complement over the alphabet. Only the outputs change; no array is touched.
[[nodiscard]] Packed complement(Packed packed);

/// Theorem 1.4: the packed product, built directly from the packed operands, which have one width and any
/// alphabets. It has the first one's form, or `fast` if that is `acyclic`. A Dyck diagram cannot be walked,
/// so such an operand is packed afresh.
[[nodiscard]] Packed product(BooleanOperation operation, const Packed& first, const Packed& second,
                             const Budget& budget = {});

}  // namespace weft::fsa
