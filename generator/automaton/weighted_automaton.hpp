#pragma once

#include <cstdint>

namespace weft {

/// A max-plus automaton, and the score that a match must reach.
struct WeightedAutomaton {
    std::int32_t threshold = 0;
};

}  // namespace weft
