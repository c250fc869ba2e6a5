#pragma once

#include "automaton/automaton.hpp"

/// One character of a counted UTF-8 class is three states: any byte that can begin a character, perhaps the
/// bytes that continue it, and a guard that looks back at them. All the guards of a class share a condition.
namespace weft {

[[nodiscard]] inline SymbolSet continuation_bytes() {
    return SymbolSet::range(0x80, 0xBF);
}

inline constexpr Repeat continuation_count = {1, 3};

}  // namespace weft
