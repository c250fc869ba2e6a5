#pragma once

#include <string_view>

#include "automaton/rule_set.hpp"

namespace weft {

/// RuleSet::lane_bits for a stream of such symbols. Throws InputError unless they divide a byte or are whole
/// bytes.
[[nodiscard]] unsigned lane_bits_for(unsigned symbol_bits);

/// Rules written over bytes, made to read a stream of symbols of `bits` bits.
///
/// With 1, 2 or 4 bits, symbol v matches what `letters[v]` would, or byte v if there are no letters, and
/// `lane_bits` is set. With a multiple of 8, a symbol is that many bytes of the rule, and a match starts and
/// ends only between symbols. Throws InputError for other widths, and for a rule that cannot be kept.
[[nodiscard]] RuleSet read_symbols_of(RuleSet rules, unsigned bits, std::string_view letters = {});

}  // namespace weft
