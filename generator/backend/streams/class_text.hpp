#pragma once

#include <string>

#include "automaton/symbol_set.hpp"

namespace weft {

/// The class as one would write it in a regex, for comments and reports: `\d`, `[^\n]`, `\.`, and `.` for any
/// byte.
[[nodiscard]] std::string class_text(const SymbolSet& set);

}  // namespace weft
