#include "flow/plan/plan.hpp"

#include "backend/first_match.hpp"
#include "backend/top/encoder/coding.hpp"
#include "backend/top/frames/header_checks.hpp"
#include "estimate/device.hpp"
#include "estimate/shell.hpp"
#include "flow/plan/end_zero.hpp"

namespace weft {

unsigned lanes_of(const RuleSet& rules, const BuildOptions& options) {
    return options.stride * StreamGraph::byte_bits / rules.lane_bits;
}

Plan plan_of(std::vector<CorePart> parts, const RuleSet& rules, const BuildOptions& options) {
    const Target& target = find_target(options.target);
    drop_silent_outputs(parts, rules);
    for (CorePart& part : parts) {
        if (part.ports.reloadable) check_slots_can_hold(rules.rules, options.first_match);
        part = with_first_match(std::move(part), rules.rules, options.first_match, target);
    }
    EndZeroPlan end_zero = plan_end_zero(rules, options);
    if (end_zero.probe) parts.push_back(*std::move(end_zero.probe));
    Plan plan = {join_parts(std::move(parts), rules.rules)};
    plan.core.ports.end_zero = std::move(end_zero.matches);
    plan.core.ports.sparse_input = options.sparse_input;
    plan.core.ports.spares_blocks = target.habits.has_slow_blocks && options.tile_luts != 0U &&
                                    std::ranges::all_of(plan.core.parts, [](const CorePart& part) {
                                        return part.cost.in_top.bram18 == 0;
                                    });
    if (rules.frames)
        plan.core.ports.frames =
            std::make_shared<HeaderChecks>(plan_header_checks(plan.core, rules.rules, target));
    plan.core.ports.coding = choose_coding(plan.core, rules, target);
    plan.estimate = estimate_design(plan.core, target, rules.lane_bits, part_of(options));
    if (options.shell.kind != ShellKind::none)
        add_shell(plan.estimate, plan_shell(options.shell, plan.core.ports, options.stride), target,
                  part_of(options));
    return plan;
}

}  // namespace weft
