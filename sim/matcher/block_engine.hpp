#pragma once

#include <memory>

#include "sim/matcher.hpp"
#include "sim/matcher/block_program.hpp"

namespace weft {

/// Runs each state on thousands of input positions at once, one bit to a position: a byte consumed is a shift
/// and an AND, and a self-loop is an addition. A state that nothing enters within a block costs nothing, so
/// most rules are left after their first few letters. Short records share a block.
[[nodiscard]] std::unique_ptr<MatchEngine> block_engine(BlockProgram program);

}  // namespace weft
