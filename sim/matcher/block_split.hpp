#pragma once

#include "sim/matcher/block_program.hpp"

namespace weft {

struct SplitAutomaton {
    BlockProgram program;
    /// The connected parts that need a byte at a time: those with a counter, and those that have both a loop
    /// of several states and a gate or a long repeat.
    Automaton rest;
};

[[nodiscard]] SplitAutomaton split_for_blocks(const RuleSet& rules);

}  // namespace weft
