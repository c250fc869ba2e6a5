#pragma once

#include "backend/joined_core.hpp"

/// The period of a whole top. The parts time their own logic, with a delay for each net by its readers. To
/// that come the paths that only the whole has, and what size and crowding do to all of them.
namespace weft {

struct ClockLimit {
    double period_ns = 0;
    std::string_view cause;  ///< Ends the sentence "The clock is set by ...".
};

/// By how much crowded wires lengthen a part's paths.
[[nodiscard]] double detours(double crowding, const DelayModel& delays);

/// From a block RAM straight to a register.
[[nodiscard]] double block_period(const DelayModel& delays);

/// `top` is all that the design takes, and `fill` the share of the device's cells that this is.
[[nodiscard]] ClockLimit top_clock(const JoinedCore& core, const Resources& top, double fill,
                                   const Target& target);

}  // namespace weft
