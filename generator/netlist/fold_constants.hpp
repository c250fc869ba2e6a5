#pragma once

#include "netlist/netlist.hpp"

namespace weft {

/// Removes the LUTs that can never become true once all are false, loops of them too. So a state costs
/// nothing on the lanes that it cannot reach. The outputs must not depend on the registers' first values, and
/// then they do not change.
[[nodiscard]] Netlist fold_constants(Netlist netlist);

}  // namespace weft
