#pragma once

#include "backend/logic/cycles/carries.hpp"
#include "backend/streams/toolkit.hpp"

namespace weft {

/// For each of `rules` rules, the stream that is true where `automaton` reports it.
[[nodiscard]] std::vector<Stream> translate(const OpenAutomaton& automaton, std::size_t rules,
                                            StreamToolkit& toolkit);

}  // namespace weft
