#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "backend/table/compile/groups.hpp"
#include "backend/table/memory.hpp"

/// The table engine's compiler: rules become groups, groups become rows, and rows fill memories.
namespace weft::table {

struct Tables {
    Shape shape;
    std::vector<Memory> memories;           ///< As memory_shapes() lists them.
    std::vector<RuleIndex> rules_by_slot;   ///< `no_rule` for a free slot.
    std::vector<std::size_t> group_states;  ///< Of each group's DFA.
};

struct LoneGroups {
    std::vector<Group> groups;             ///< One for each rule that tables can hold, in order.
    std::vector<UnsupportedRule> refused;  ///< The others.
};

[[nodiscard]] LoneGroups lone_groups(const RuleSet& rules, const TableOptions& options);

/// Groups the rules of `lone`, and encodes them in the smallest format that keeps the rate, or else in the
/// fastest. Throws InputError if there are too many groups.
[[nodiscard]] Tables make_tables(const RuleSet& rules, std::span<const Group> lone, unsigned lanes,
                                 const Target& target, const TableOptions& options);

/// New contents for a reloadable design that was made with `options`. Throws InputError, with each capacity
/// that falls short and by how much.
[[nodiscard]] Tables refill_tables(const RuleSet& rules, std::span<const Group> lone, const Shape& shape,
                                   const TableOptions& options);

}  // namespace weft::table
