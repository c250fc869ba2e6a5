#pragma once

#include <span>
#include <vector>

#include "backend/table/compile/rows.hpp"
#include "backend/table/memory.hpp"

namespace weft::table {

/// For each slot of each group of each unit in turn, its rule, or `no_rule`.
[[nodiscard]] std::vector<RuleIndex> rules_by_slot(const Shape& shape, std::span<const Group> groups);

/// The contents of memory_shapes(), in the layouts that the templates describe. `units` must fit the shape's;
/// those beyond them match nothing. `ids` are by slot.
[[nodiscard]] std::vector<Memory> fill_memories(const Shape& shape, std::span<const Rows> units,
                                                std::span<const std::uint32_t> ids);

}  // namespace weft::table
