#pragma once

#include <vector>

#include "netlist/schedule/earliest.hpp"

namespace weft {

/// For a netlist that is timed as `earliest` says: by how many clocks to postpone each cell to save
/// registers.
///
/// Postponing a cell shortens the delay behind it, which is usually its own, and lengthens those behind its
/// inputs, which are often shared. A shared register is priced at its cost divided by its users, dynamic
/// programming finds the best times for the trees between shared nets, and a few rounds bring the prices in
/// line with the result.
[[nodiscard]] std::vector<std::int32_t> postponements(const Netlist& netlist,
                                                      const EarliestSchedule& earliest, const Target& target,
                                                      unsigned max_levels);

}  // namespace weft
