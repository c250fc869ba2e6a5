#pragma once

#include "fsa/succinct/packed.hpp"

namespace weft::fsa {

/// Whether the arrays fit together, so that no operation can read outside them. For what comes from a file.
[[nodiscard]] bool is_well_formed(const Packed& packed);

}  // namespace weft::fsa
