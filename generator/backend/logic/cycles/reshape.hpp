#pragma once

#include "backend/logic/cycles/cycle.hpp"

/// Other forms of a cycle, whose exits are active at the same places.
namespace weft {

/// Whether it takes a number of bytes other than one.
[[nodiscard]] inline bool is_counted(const State& state) {
    return state.repeat != Repeat{};
}

/// With `c+` as a state that enters itself, without the optional bytes that a run beside them can take, and
/// with the states on the cycle that have the same future merged.
[[nodiscard]] Cycle normalised(Cycle cycle);

/// With a state for each byte of a short counted repeat, and for the first byte of a long one.
[[nodiscard]] Cycle unrolled(Cycle cycle);

/// With what enters from outside taken through states of its own, until one of those enters a `cut` state.
[[nodiscard]] Cycle with_first_round_apart(Cycle cycle, const std::vector<bool>& cut);

}  // namespace weft
