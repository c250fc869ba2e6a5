#pragma once

#include "netlist/netlist.hpp"

namespace weft {

/// The value of a widened stream at `position`, which counts from lane 0 of this beat and may lie in another.
[[nodiscard]] inline Wire lane_at(const Bus& lanes, std::int32_t position) {
    const auto width = static_cast<std::int32_t>(lanes.size());
    const std::int32_t lane = ((position % width) + width) % width;
    return lanes[lane].delayed((lane - position) / width);
}

}  // namespace weft
