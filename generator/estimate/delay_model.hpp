#pragma once

#include <cstdint>
#include <string_view>

#include "netlist/target.hpp"

namespace weft {

/// Typical delays of a family, in nanoseconds.
struct DelayModel {
    double clock_to_out;
    double shift_register_to_out;
    double lut;
    double setup;
    double route;               ///< To a single reader.
    double route_per_doubling;  ///< More for each doubling of the readers.
    double shortest_period;
    std::string_view source;  ///< Where the figures come from, for the report.

    [[nodiscard]] double routing(std::uint32_t readers) const;
    /// The period of control logic `levels` LUTs deep, whose nets reach the enables of whole words.
    [[nodiscard]] double period(unsigned levels) const;
};

[[nodiscard]] const DelayModel& delay_model(const Target& target);

}  // namespace weft
