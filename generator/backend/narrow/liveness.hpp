#pragma once

#include "automaton/automaton.hpp"

/// What an automaton must have read for its future to be right.
namespace weft {

/// Adds reports of `rule`, and states to make them, so that it matches wherever an attempt has taken a byte
/// and may go on, or a counter may be above zero. States that start by themselves are left out.
void report_liveness(Automaton& automaton, RuleIndex rule);

/// The most bytes, before the one that it follows, that a guard tests.
[[nodiscard]] unsigned bytes_tested_behind(const Automaton& automaton);

}  // namespace weft
