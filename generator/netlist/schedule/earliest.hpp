#pragma once

#include <compare>
#include <vector>

#include "netlist/netlist.hpp"

namespace weft {

/// When a cell's value for a beat is ready: `lag` clocks after the beat came, and `level` LUTs into that
/// clock.
struct Moment {
    std::int32_t lag = 0;
    unsigned level = 0;

    friend auto operator<=>(const Moment&, const Moment&) = default;
};

struct EarliestSchedule {
    /// The cells that move together: a loop, an instance with its results, the lanes of a stream, or a single
    /// cell. Each unit comes after those that it reads.
    PackedLists units;
    std::vector<bool> is_flat;      ///< By unit: none of its cells reads another.
    std::vector<unsigned> weights;  ///< By cell, the levels that it counts for.
    std::vector<Moment> moments;    ///< By cell.
};

/// Runs every cell as early as `max_levels` allows. A loop that cannot meet that limit gets a looser one.
[[nodiscard]] EarliestSchedule earliest_schedule(const Netlist& netlist, unsigned max_levels);

}  // namespace weft
