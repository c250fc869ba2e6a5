#pragma once

#include <optional>
#include <vector>

#include "backend/core.hpp"
#include "backend/table/tables.hpp"

namespace weft {

/// A core with tables in it, and perhaps with logic for the other rules.
struct TableCore {
    table::Tables tables;
    std::optional<Core> logic;
    std::vector<RuleIndex> logic_rules;  ///< Ascending; `logic` numbers them from 0.
    /// A reloadable core has a match bit for each slot, and its ids are the slots' numbers.
    CorePorts ports;
};

/// Joins the parts, which together hold each of the rules once. Reloadable tables must hold them all.
[[nodiscard]] TableCore make_table_core(const RuleSet& rules, table::Tables tables,
                                        std::optional<Core> logic = {},
                                        std::vector<RuleIndex> logic_rules = {});

}  // namespace weft
