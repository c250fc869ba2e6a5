#pragma once

#include "netlist/netlist.hpp"

namespace weft {

/// Removes each LUT whose readers all have room for its inputs, by computing it within them.
/// No output changes, and no path grows longer.
[[nodiscard]] Netlist pack_luts(Netlist netlist, const Target& target);

}  // namespace weft
