#pragma once

#include "netlist/cost/tally.hpp"

/// The costs of the templates that both the plain top and that for frames have.
namespace weft {

void add_lane_count(Tally& tally, unsigned bytes, unsigned stages);
void add_beat_delay(Tally& tally, unsigned width, unsigned depth, bool is_in_luts);

}  // namespace weft
