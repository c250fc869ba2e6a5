#pragma once

#include <functional>

#include "fsa/core/budget.hpp"
#include "fsa/zip/zdfa.hpp"

namespace weft::fsa {

/// Makes states of some pseudo-states. `next_stop(position)` is the first position at or after this one on
/// its zip that is to be a state. Zips into one state share their pseudo-states.
[[nodiscard]] ZDfa expand(const ZDfa& zdfa, const std::function<Position(Position)>& next_stop,
                          const Budget& budget = {});

/// Expands every zip; the pointers stay. Of a minimal z-automaton this makes the minimal automaton.
[[nodiscard]] ZDfa unzip(const ZDfa& zdfa, const Budget& budget = {});

/// The only language as a plain table.
[[nodiscard]] Dfa to_dfa(const ZDfa& zdfa, const Budget& budget = {});

}  // namespace weft::fsa
