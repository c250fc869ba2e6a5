#pragma once

#include "netlist/netlist.hpp"

namespace weft {

/// Fills in each cell's `registers` from the delays at which it is read, and returns what the netlist takes.
///
/// A stretch that nobody reads midway can be a shift register, which trades its flip-flops for a LUT. The
/// longest ones are, until LUTs and flip-flops are used in the ratio in which the target offers them.
Resources plan_registers(Netlist& netlist, const Target& target);

/// What a cell and the registers behind it take.
[[nodiscard]] Resources cell_cost(const Netlist& netlist, const Cell& cell, const Target& target);

[[nodiscard]] Resources total_cost(const Netlist& netlist, const Target& target);

/// Of a delay line that is read only at its end.
[[nodiscard]] Resources delay_line_cost(std::uint32_t width, std::uint32_t length, const Target& target);

}  // namespace weft
