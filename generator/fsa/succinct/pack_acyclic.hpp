#pragma once

#include "fsa/core/dfa.hpp"
#include "fsa/succinct/packed.hpp"

namespace weft::fsa {

/// Section 3.4. The last letter leads from every state towards the dead state, so its column is a tree and
/// costs two bits a state. States are numbered in that tree's postorder, the dead state last.
/// Throws InputError unless the only cycles are those of one trap.
[[nodiscard]] Packed pack_acyclic(const Dfa& dfa);

}  // namespace weft::fsa
