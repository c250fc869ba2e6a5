#pragma once

#include <span>
#include <string>
#include <string_view>

#include "netlist/target.hpp"

namespace weft {

/// An FPGA, whatever its package. Its delays are those of the slowest speed grade.
struct Device {
    std::string_view name;
    std::string_view target;
    Resources capacity;
    double slowness = 1;           ///< Its delays over those of its target's delay model.
    std::string_view placer_name;  ///< What nextpnr calls it; empty if nextpnr cannot place it.
    std::string_view package;  ///< A common one. Any serves, since a design is placed with five pins or none.
};

[[nodiscard]] std::span<const Device> devices();

/// Takes a short name ("hx8k") or an order code ("iCE40HX8K-CT256", "xc7a35tcpg236-1"), in either case.
/// Throws InputError, with a list of the devices, for any other.
[[nodiscard]] const Device& find_device(std::string_view name);

/// What Vivado calls the part that `name`, as find_device takes it, stands for. A package or a speed grade
/// that it leaves out is a common one. Empty for other vendors' parts.
[[nodiscard]] std::string vivado_part(std::string_view name);

}  // namespace weft
