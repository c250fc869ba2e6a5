#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "automaton/automaton.hpp"

/// One PROSITE pattern, such as `<A-x(2,4)-[ST]-{P}>`. Letters match in either case, and `x` matches any
/// byte.
namespace weft {

struct PrositeElement {
    SymbolSet symbols;
    std::uint32_t min = 1;
    std::uint32_t max = 1;
    bool or_start = false;     ///< `[<M]`: the sequence's start will do instead.
    bool or_end = false;       ///< `[G>]`: its end will.
    std::uint32_t column = 0;  ///< In the pattern, from 1.
};

struct PrositePattern {
    bool at_start = false;
    bool at_end = false;
    std::vector<PrositeElement> elements;
};

struct PrositeFault {
    std::size_t index = 0;
    std::string message;
};

[[nodiscard]] std::variant<PrositePattern, PrositeFault> parse_prosite(std::string_view text);

/// Adds states that report `rule`.
void add_pattern(Automaton& automaton, const PrositePattern& pattern, RuleIndex rule);

}  // namespace weft
