#pragma once

#include "fsa/core/dfa.hpp"
#include "fsa/succinct/packed.hpp"

namespace weft::fsa {

/// The table of any deterministic form, with the failure state last if the form is sparse. A Dyck diagram
/// is decoded by repeating the search that made it (Bassino and Nicaud, 2007), in linear time.
[[nodiscard]] Dfa unravel(const Packed& packed);

}  // namespace weft::fsa
