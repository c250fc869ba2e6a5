#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "netlist/target.hpp"

namespace weft {

/// An FPGA, whatever its package: a row of parts/devices.csv, or of a user's file. Names are in lower case.
struct Device {
    std::string name;
    std::string target;
    Resources capacity;
    double slowness = 1;  ///< Its slowest grade's delays over those of its target's delay model.
    std::vector<std::string> aliases;
    std::string placer_name;            ///< What nextpnr calls it; empty if nextpnr cannot place it.
    std::vector<std::string> packages;  ///< The first is for a code that names none.
    std::vector<std::string> grades;    ///< Likewise.
    std::string source;                 ///< Of the figures.
};

/// A device in one package and speed grade.
struct DevicePart {
    const Device* device = nullptr;
    std::string name;                       ///< As the vendor's tools have it, and as find_part takes it.
    std::vector<std::string> placer_flags;  ///< What selects it in nextpnr; empty if nothing does.
    bool is_for_vivado = false;
    double grade_slowness = 1;  ///< Its delays over those of its device's slowest grade, where that is known.
};

/// Those that are compiled in.
[[nodiscard]] std::span<const Device> devices();

/// Takes a device's name or alias, or an order code, in either case. What it leaves out is the device's first
/// package and grade. Throws InputError, with what there is to choose from, for a device, package or grade
/// that is not made.
[[nodiscard]] DevicePart find_part(std::string_view code, std::span<const Device> known = devices());

/// That part's device.
[[nodiscard]] const Device& find_device(std::string_view code);

}  // namespace weft
