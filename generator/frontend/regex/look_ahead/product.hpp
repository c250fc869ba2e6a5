#pragma once

#include <optional>

#include "frontend/regex/look_ahead/duties.hpp"
#include "frontend/regex/states/fragment.hpp"

namespace weft::regex {

/// Adds to `target` a fragment with the matches of one in `probes.states`, and no unknowns: each of its
/// states is one of those with the duties that an attempt has there. The original begins with `first`, ends
/// at a junction that reports, and matches the empty string where `empty` holds.
///
/// Nothing, if a match can end while a look-ahead is open and nothing bounds how long it stays so; or if, for
/// a prefilter, the product is large. Throws Refusal past a limit.
[[nodiscard]] std::optional<Fragment> look_ahead_product(const Tree& tree, Formulas& formulas,
                                                         const Probes& probes,
                                                         const std::vector<StateId>& first, ConditionId empty,
                                                         Automaton& target);

}  // namespace weft::regex
