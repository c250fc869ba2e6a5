#include <algorithm>
#include <cmath>

#include "backend/top/top.hpp"
#include "backend/top/top_plan.hpp"

namespace weft {

TopOverhead top_overhead(const CorePorts& core, const Target& target, unsigned lane_bits) {
    const EncoderPlan plan = plan_encoder(core, target);
    const std::size_t entries = plan.steps.front().entries;
    return {{.luts = 300 + entries * 3 / 2, .ffs = 400 + entries * 3 / 2 + 2 * core.lanes * lane_bits}, 3};
}

}  // namespace weft
