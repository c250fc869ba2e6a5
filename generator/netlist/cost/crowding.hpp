#pragma once

#include "netlist/netlist.hpp"

namespace weft {

/// How much wire a scheduled netlist needs for each LUT where it needs most, in LUT pitches. This, and not
/// its size, decides whether it routes.
///
/// Logic that is equally many registers from the inputs reads the same taps, in no order that a placer could
/// use. A net with k readers scattered among n such LUTs is about sqrt(k n) long.
[[nodiscard]] double crowding(const Netlist& netlist);

}  // namespace weft
