#include "estimate/delay_model.hpp"

#include <algorithm>
#include <cmath>

namespace weft {

double DelayModel::routing(std::uint32_t readers) const {
    return route + (route_per_doubling * std::log2(std::max(readers, 1U)));
}

double DelayModel::period(unsigned levels) const {
    return std::max(shortest_period, clock_to_out + (levels * (routing(4) + lut)) + setup);
}

const DelayModel& delay_model(const Target& target) {
    static constexpr DelayModel xc7{0.27, 1.0, 0.05, 0.05,
                                    0.35, 0.1, 1.6,  "typical delays, not checked against a placer"};
    static constexpr DelayModel ice40{0.54, 0,    0.42, 0.1,
                                      0.7,  0.25, 2.5,  "typical delays, not checked against a placer"};
    static constexpr DelayModel ecp5{0.52, 0,   0.24, 0.1,
                                     0.6,  0.2, 2.5,  "typical delays, not checked against a placer"};
    return target.family == Family::xc7 ? xc7 : target.family == Family::ice40 ? ice40 : ecp5;
}

}  // namespace weft
