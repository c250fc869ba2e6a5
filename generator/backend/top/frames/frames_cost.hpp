#pragma once

#include "backend/top/top_plan.hpp"
#include "netlist/cost/tally.hpp"

namespace weft {

/// The parser, the queue of frames' ends, the header checks and the mask.
void add_frames(Tally& tally, const CorePorts& core, const InputPlan& input, const EncoderPlan& plan);

/// Of the path that picks a header's length from the lanes and adds to it. The parser's others are as deep as
/// the rest of the top.
[[nodiscard]] unsigned parser_lut_levels(unsigned bytes, const Target& target);

}  // namespace weft
