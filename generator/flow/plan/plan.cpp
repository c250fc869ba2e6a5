#include "flow/plan/plan.hpp"

#include "backend/first_match.hpp"
#include "estimate/device.hpp"

namespace weft {

unsigned lanes_of(const RuleSet& rules, const BuildOptions& options) {
    return options.stride * StreamGraph::byte_bits / rules.lane_bits;
}

Plan plan_of(std::vector<CorePart> parts, const RuleSet& rules, const BuildOptions& options) {
    if (options.first_match) {
        for (CorePart& part : parts) part = with_first_match(std::move(part), find_target(options.target));
    }
    Plan plan = {join_parts(std::move(parts), rules.rules)};
    plan.core.ports.sparse_input = options.sparse_input;
    plan.estimate =
        estimate_design(plan.core, find_target(options.target), rules.lane_bits, device_of(options).slowness);
    return plan;
}

}  // namespace weft
