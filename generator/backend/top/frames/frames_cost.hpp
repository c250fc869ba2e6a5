#pragma once

#include "backend/top/top_plan.hpp"
#include "netlist/cost/tally.hpp"

namespace weft {

/// The parser, the queue of frames' ends, the header checks and the mask.
void add_frames(Tally& tally, const CorePorts& core, const InputPlan& input, const EncoderPlan& plan);

}  // namespace weft
