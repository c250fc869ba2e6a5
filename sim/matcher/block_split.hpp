#pragma once

#include "sim/matcher/block_program.hpp"

namespace weft {

struct SplitAutomaton {
    BlockProgram program;
    /// The connected parts that need a byte at a time: those with a counter, and those with a loop of several
    /// states that holds a long repeat or a gate, or enters a gate.
    Automaton rest;
};

[[nodiscard]] SplitAutomaton split_for_blocks(const RuleSet& rules);

}  // namespace weft
