#pragma once

#include <map>

#include "backend/logic/cycles/carries.hpp"
#include "backend/streams/toolkit.hpp"

namespace weft {

/// For each of `rules` rules, the stream that is true where `automaton` reports it. A state in `given` is
/// active where its stream is true, which must be false where there is no byte.
[[nodiscard]] std::vector<Stream> translate(const OpenAutomaton& automaton, std::size_t rules,
                                            StreamToolkit& toolkit,
                                            const std::map<StateId, Stream>& given = {});

}  // namespace weft
