#pragma once

#include "backend/logic/cycles/cycle.hpp"

namespace weft {

/// How the states of a cycle share a few carried bits. Where the guess at a state is true (see Doubts), its
/// bit tells whether it or a twin is active. States share a bit if neither leaves the other in doubt.
struct Sharing {
    std::vector<bool> cut;  ///< By state.
    unsigned window = 1;
    unsigned bits = 0;
    std::vector<unsigned> bit;  ///< By state, for those on the cycle that take bytes.
    /// By state: where its guess is true, its bit may differ from what it was a byte before.
    std::vector<bool> renews;
    bool is_exact = true;  ///< Unless a counted repeat needs more than one bit.
    double cost = 0;       ///< Roughly, in LUTs a lane.
};

/// The cheapest that a short search finds; empty if no state can be cut. `cycle` is normalised().
[[nodiscard]] std::optional<Sharing> cheapest_sharing(const Cycle& cycle);

}  // namespace weft
