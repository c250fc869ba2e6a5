#pragma once

#include "fsa/core/dfa.hpp"

namespace weft::fsa {

/// The table with the fewest states and classes in which every word keeps its Accepts.
/// It is canonical: tables of one labelled language over one alphabet come out equal, cell for cell.
[[nodiscard]] Dfa minimize(const Dfa& dfa);

}  // namespace weft::fsa
