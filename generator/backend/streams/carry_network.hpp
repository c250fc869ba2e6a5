#pragma once

#include <vector>

#include "netlist/builder.hpp"

namespace weft {

/// The value of a recurrence's variable `back` positions ago; `back` is at least 1 in a recurrence.
struct PastValue {
    std::uint32_t variable = 0;
    std::int32_t back = 0;

    friend auto operator<=>(const PastValue&, const PastValue&) = default;
};

/// Solves `x[j] = generate[j] | OR over t of (propagate[j][t] & terms[j][t])` on all the lanes of a beat.
///
/// `operands` holds, for each variable in turn, `generate` and then each `propagate`. The lanes are composed
/// in a tree (Brent and Kung, 1982), so size is linear in the lanes and depth logarithmic, and all of it is
/// feed-forward but for one step from the last lanes of a beat to those of the next.
[[nodiscard]] std::vector<Bus> carry_network(NetlistBuilder& builder,
                                             const std::vector<std::vector<PastValue>>& terms,
                                             const std::vector<Bus>& operands, const Target& target);

}  // namespace weft
