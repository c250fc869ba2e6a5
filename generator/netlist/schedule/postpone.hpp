#pragma once

#include <vector>

#include "netlist/schedule/earliest.hpp"

namespace weft {

/// For each cell, by how many clocks to postpone it.
using Plan = std::vector<std::int32_t>;

/// A few plans that save registers in a netlist that is timed as `earliest` says.
///
/// Postponing a cell shortens the delay behind it, which is usually its own, and lengthens those behind its
/// inputs, which are often shared. A shared register is priced at its cost divided by its users, and dynamic
/// programming finds the best times for the trees between shared nets. The plans differ in their guess at the
/// number of users.
[[nodiscard]] std::vector<Plan> postponement_plans(const Netlist& netlist, const EarliestSchedule& earliest,
                                                   const Target& target, unsigned max_levels);

}  // namespace weft
