#pragma once

#include "automaton/automaton.hpp"

namespace weft {

/// Replaces each long chain of equal UTF-8 characters (see utf8_bytes.hpp) by counters, where one attempt at
/// a time decides: the oldest, for a least count at a rule's front or with no upper bound; the latest, for an
/// upper bound; or the only one, after a byte that ends no such character. Chains on cycles stay. Matches are
/// kept. The states that this leaves of no use stay too.
[[nodiscard]] Automaton count_characters(Automaton automaton);

}  // namespace weft
