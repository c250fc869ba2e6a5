#pragma once

#include <string>
#include <string_view>

#include "estimate/device.hpp"
#include "flow/build_design.hpp"
#include "flow/measure/tool_runs.hpp"

/// Placing and routing a design's top, or its shell, with nextpnr, inside `assets/pin_wrapper.v`.
namespace weft {

struct Placed {
    double fmax_mhz = 0;
    std::uint64_t logic_cells = 0;  ///< With the wrapper's; or LUT sites, where flip-flops have their own.
    std::string path_from;          ///< The first net of the critical path.
    std::string path_to;            ///< The cell where it ends.
    double seconds = 0;             ///< That nextpnr took.
};

/// The names of the targets that nextpnr can place, for a sentence.
[[nodiscard]] std::string placed_targets();

/// The part of `options`, or else a large one of their target. Throws InputError if nextpnr has none.
[[nodiscard]] DevicePart placement_part(const BuildOptions& options);

/// The target's nextpnr, or YoWASP's build of it if only that is installed.
[[nodiscard]] std::string placer_program(const Target& target);

/// A sentence on how to get that program where apt has none.
[[nodiscard]] std::string placer_sources(const Target& target);

/// The module that brings the design's top out to five pins, in the file `pin_wrapper.v`.
[[nodiscard]] std::string pin_wrapper_module(const Design& design);
[[nodiscard]] OutputFile pin_wrapper(const Design& design);

[[nodiscard]] ToolRun placement_run(const Design& design, unsigned seed);

/// Reads that run's result. Throws ToolError if it is not what nextpnr writes.
[[nodiscard]] Placed read_placement(const ToolOutcome& outcome, const Target& target);

}  // namespace weft
