#pragma once

#include "fsa/core/boolean.hpp"
#include "fsa/operations/operation.hpp"

/// Boolean operations on documents. They work on the packed form if every input is a packed DFA, and
/// otherwise on z-automata, of which plain automata are a case. The result is packed or zipped if the inputs
/// were.
namespace weft::fsa {

[[nodiscard]] Document run_complement(Request& request);

/// Folds the inputs from the left. The result has the width of the first.
[[nodiscard]] Document run_product(BooleanOperation operation, Request& request);

}  // namespace weft::fsa
