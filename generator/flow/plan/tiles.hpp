#pragma once

#include <vector>

#include "backend/core.hpp"
#include "flow/build_options.hpp"

namespace weft {

/// Logic for some of the rules, with decoders and taps of its own.
struct Tile {
    std::vector<RuleIndex> rules;  ///< Ascending.
    Core core;
    CoreOptions mapping;  ///< That it was made with.
};

/// The LUTs that a tile should have: `--tile-luts`, or the target's habit at this many lanes. 0 means any
/// number.
[[nodiscard]] unsigned tile_luts(const BuildOptions& options, unsigned lanes);

/// Maps the rules `chosen`, which ascend, tile by tile. A tile takes a third LUT level, unless the options
/// give the levels, where that saves much area and leaves the top its clock.
[[nodiscard]] std::vector<Tile> map_tiles(const RuleSet& rules, std::span<const RuleIndex> chosen,
                                          const CoreOptions& mapping, const BuildOptions& options);

}  // namespace weft
