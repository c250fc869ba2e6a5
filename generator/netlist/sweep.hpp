#pragma once

#include "netlist/netlist.hpp"

namespace weft {

/// Drops the cells that no output depends on, and keeps the order of the others.
/// All input cells stay, and so do all results of an instance that stays.
[[nodiscard]] Netlist sweep(Netlist netlist);

}  // namespace weft
