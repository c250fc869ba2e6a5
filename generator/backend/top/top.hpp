#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "backend/part.hpp"
#include "backend/top/event_parts.hpp"

/// All of a design but its core: the input queue, the event encoder and the module that joins them.
/// The core's latency must be 2 or more. With a `lane_bits` below 8, each input byte fills several of the
/// core's lanes, its high bits first.
namespace weft {

/// The module `top`, and every module below it except those that the core's parts write. Each file begins
/// with `header`, which is whole lines of Verilog comment. `reload` matters only if the core is reloadable.
[[nodiscard]] std::vector<VerilogFile> write_top(const CorePorts& core, std::string_view top,
                                                 const Target& target, std::string_view header,
                                                 unsigned lane_bits = 8, const Reload& reload = {},
                                                 EventParts parts = {});

/// Of the logic around the core.
inline constexpr unsigned top_lut_levels = 3;

/// An estimate of what Yosys makes of those modules.
[[nodiscard]] Tally top_overhead(const CorePorts& core, const Target& target, unsigned lane_bits = 8);

/// The encoder's part of that.
[[nodiscard]] Resources encoder_cost(const CorePorts& core, const Target& target, unsigned lane_bits = 8);

}  // namespace weft
