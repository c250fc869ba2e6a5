#pragma once

#include "backend/core.hpp"
#include "backend/part.hpp"

namespace weft {

[[nodiscard]] PartCost logic_cost(const Core& core, const Target& target);

/// Its cost comes from the netlist that its Verilog is written from.
/// `rules` are the indexes in the whole design of those that `core` was mapped from; empty if it has them
/// all.
[[nodiscard]] CorePart logic_part(Core core, const Target& target, std::vector<RuleIndex> rules = {});

}  // namespace weft
