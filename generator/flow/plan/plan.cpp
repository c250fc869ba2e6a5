#include "flow/plan/plan.hpp"

#include <algorithm>
#include <iterator>

#include "backend/first_match.hpp"
#include "backend/shell/shell.hpp"
#include "backend/top/encoder/coding.hpp"
#include "backend/top/frames/header_checks.hpp"
#include "backend/top/top.hpp"
#include "estimate/device.hpp"
#include "estimate/shell.hpp"
#include "flow/plan/end_zero.hpp"
#include "support/sort_unique.hpp"

namespace weft {

unsigned lanes_of(const RuleSet& rules, const BuildOptions& options) {
    return options.stride * StreamGraph::byte_bits / rules.lane_bits;
}

Estimate estimate_of(const JoinedCore& core, const RuleSet& rules, const BuildOptions& options,
                     std::optional<HashEstimate> hash) {
    const Target& target = find_target(options.target);
    Estimate estimate = estimate_design(core, target, rules.lane_bits, part_of(options), std::move(hash));
    if (options.shell.kind != ShellKind::none)
        add_shell(estimate, plan_shell(options.shell, core.ports, options.stride), target, part_of(options));
    return estimate;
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
    plan.estimate = estimate_of(plan.core, rules, options);
    return plan;
}

std::vector<VerilogFile> write_plan(const Plan& plan, const RuleSet& rules, const BuildOptions& options,
                                    std::string_view header) {
    const JoinedCore& core = plan.core;
    const std::optional<HashPlan>& hash = plan.hash;
    std::vector<VerilogFile> files =
        write_top(core.ports, options.top, find_target(options.target), header, rules.lane_bits,
                  core.parts.front().reload, hash ? hash->parts : EventParts{});
    std::ranges::move(write_joined_core(core, hash ? hash->core_rules : rules.rules, options.top, header),
                      std::back_inserter(files));
    if (hash) std::ranges::move(hash->write(header), std::back_inserter(files));
    if (options.shell.kind != ShellKind::none) {
        std::ranges::move(
            write_shell(plan_shell(options.shell, core.ports, options.stride), options.top, header),
            std::back_inserter(files));
    }
    // The top, the parts and the shell may use the same template.
    sort_unique(files, &VerilogFile::name);
    return files;
}

}  // namespace weft
