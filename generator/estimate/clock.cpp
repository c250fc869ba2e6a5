#include "estimate/clock.hpp"

#include <algorithm>
#include <cmath>

#include "backend/top/frames/frames_cost.hpp"
#include "backend/top/top.hpp"

namespace weft {
namespace {

/// Below these, nothing is lost.
constexpr double easy_crowding = 25;
constexpr double easy_cells = 4000;
constexpr double easy_fill = 0.6;

/// Of all the paths that are about as long, the unluckiest sets the clock. This is for each doubling of the
/// cells.
constexpr double bad_luck = 0.035;
/// At a fill of 1, when no cell can move out of another's way.
constexpr double full_part = 0.2;

double cells_of(const Resources& used, const Target& target) {
    return area_in_luts({used.luts, used.ffs}, target);
}

/// From a register, through `levels` LUTs, to a register that lies across a square of so many cells.
double across(double cells, unsigned levels, const DelayModel& delays) {
    return delays.clock_to_out + (delays.per_side * std::sqrt(cells / 1000)) + delays.route +
           (levels * (delays.lut + delays.route)) + delays.setup;
}

}  // namespace

double detours(double crowding, const DelayModel& delays) {
    return 1 + (delays.per_crowding * std::max(crowding - easy_crowding, 0.0));
}

double block_period(const DelayModel& delays) {
    return delays.block_to_out + (2 * delays.route) + delays.setup;
}

ClockLimit top_clock(const JoinedCore& core, const Resources& top, double fill, const Target& target) {
    const DelayModel& delays = target.delays;
    const double cells = cells_of(top, target);
    // A design that does not fit is timed for a part that it would fit with ease.
    const double excess = fill > 1 ? 0 : std::max(fill - easy_fill, 0.0) / (1 - easy_fill);
    const double luck = 1 + (bad_luck * std::log2(std::max(cells / easy_cells, 1.0))) + (full_part * excess);
    ClockLimit slowest;
    const auto limit = [&](double period_ns, std::string_view cause) {
        if (period_ns > slowest.period_ns) slowest = {period_ns, cause};
    };
    std::uint64_t blocks = top.bram18;
    for (const CorePart& part : core.parts) {
        limit(luck * detours(part.cost.crowding, delays) * part.cost.period_ns, "the core's logic");
        limit(luck * across(cells_of(part.cost.in_top, target), 0, delays), "a tile's stall net");
        blocks -= part.cost.in_top.bram18;
    }
    limit(luck * delays.period(top_lut_levels), "the control of the queue and the encoder");
    if (core.ports.frames)
        limit(luck * delays.period(parser_lut_levels(core.ports.lanes, target)), "the frame parser");
    // The reset and the encoder's answer cross half the design in one step, and a beat does so in one for
    // each relay.
    limit(luck * across(cells / 4, 1, delays), "the nets that cross the design, such as the reset");
    if (top.bram18 > 0) {
        const double mask = blocks > 0 ? delays.lut + delays.route : 0;
        limit(block_period(delays) + mask, "a block RAM");
    }
    return slowest;
}

}  // namespace weft
