#pragma once

#include "backend/top/encoder/encoder_plan.hpp"
#include "netlist/cost/tally.hpp"

namespace weft {

struct QueueUse {
    bool has_room = false;  ///< Synthesis drops `room`, and what it is made from, where nothing reads it.
    bool is_in_luts = false;
};

/// The cost of a weft_queue.
void add_queue(Tally& tally, unsigned address_bits, unsigned width, QueueUse use);

void add_encoder(Tally& tally, const CorePorts& core, const EncoderPlan& plan);

}  // namespace weft
