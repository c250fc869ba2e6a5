#pragma once

#include <vector>

#include "automaton/automaton.hpp"

namespace weft::regex {

/// The states of a node. Every path from `first` to `last` consumes a byte, so no loop is of guards alone.
struct Fragment {
    std::vector<StateId> first;
    std::vector<StateId> last;
    ConditionId empty = always;  ///< Where it matches the empty string.
};

}  // namespace weft::regex
