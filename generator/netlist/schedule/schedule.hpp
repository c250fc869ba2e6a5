#pragma once

#include "netlist/schedule/earliest.hpp"

namespace weft {

/// Retimes and pipelines a netlist, and plans its registers. `earliest` is its earliest_schedule().
///
/// Afterwards no wire looks ahead, each output bit comes from a register `latency` beats late, and at most
/// `max_levels` LUTs lie between registers, except in a loop or an instance that needs more. The latency is
/// the least possible, but at least 2; within it, cells run when that takes the fewest registers.
[[nodiscard]] Netlist schedule(Netlist netlist, const EarliestSchedule& earliest, const Target& target,
                               unsigned max_levels);

}  // namespace weft
