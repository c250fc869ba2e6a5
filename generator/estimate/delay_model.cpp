#include "estimate/delay_model.hpp"

#include <algorithm>
#include <cmath>

namespace weft {
namespace {

constexpr DelayModel xc7_delays = {
    .clock_to_out = 0.46,
    .shift_register_to_out = 1.47,
    .lut = 0.12,
    .setup = 0.05,
    .route = 0.5,
    .route_per_doubling = 0.08,
    .shortest_period = 2.16,
    .source = "published Artix-7 cell delays and assumed routing; no placer has checked it"};

constexpr DelayModel ice40_delays = {.clock_to_out = 0.54,
                                     .shift_register_to_out = 0,
                                     .lut = 0.39,
                                     .setup = 0.05,
                                     .route = 0.62,
                                     .route_per_doubling = 0.12,
                                     .shortest_period = 2.5,
                                     .source = "iCE40 cell delays, and routing fitted to nextpnr on an HX8K"};

constexpr DelayModel ecp5_delays = {
    .clock_to_out = 0.52,
    .shift_register_to_out = 0,
    .lut = 0.24,
    .setup = 0.1,
    .route = 0.7,
    .route_per_doubling = 0.1,
    .shortest_period = 2.7,
    .source = "published ECP5 cell delays and assumed routing; no placer has checked it"};

}  // namespace

double DelayModel::routing(std::uint32_t readers) const {
    return route + (route_per_doubling * std::log2(std::max(readers, 1U)));
}

double DelayModel::period(unsigned levels) const {
    // Fitted so that iCE40 tops lie in the middle of the range in which nextpnr places them.
    constexpr std::uint32_t control_readers = 112;
    return std::max(shortest_period, clock_to_out + (levels * (routing(control_readers) + lut)) + setup);
}

const DelayModel& delay_model(const Target& target) {
    return *by_family(target.family, &xc7_delays, &ice40_delays, &ecp5_delays);
}

}  // namespace weft
