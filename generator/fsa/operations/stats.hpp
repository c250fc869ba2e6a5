#pragma once

#include "fsa/operations/operation.hpp"

namespace weft::fsa {

/// The sizes of an automaton in the form that it is in: a name and a value on each line, or a JSON object.
[[nodiscard]] Answer run_stats(Request& request);

/// The kind and the size in a few words, for the log.
[[nodiscard]] std::string summarize(const Document& document);

}  // namespace weft::fsa
