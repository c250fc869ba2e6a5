#include "backend/logic/logic_part.hpp"
#include "flow/design_size.hpp"
#include "flow/plan/narrow.hpp"
#include "flow/plan/plan.hpp"
#include "netlist/schedule/registers.hpp"
#include "passes/select_rules.hpp"

namespace weft {
namespace {

/// Whether so much of the core is pipeline registers that a further LUT level may make it much smaller.
bool is_mostly_registers(const Core& core, const Target& target) {
    constexpr unsigned long_latency = 12;
    constexpr double surplus = 1.25;
    const Resources used = total_cost(core.netlist, target);
    return core.ports.latency > long_latency ||
           static_cast<double>(used.ffs) > surplus * target.ffs_per_lut * static_cast<double>(used.luts);
}

bool third_level_pays(const Estimate& before, const Estimate& after, const Target& target) {
    const auto area = [&](const Estimate& estimate, bool with_blocks) {
        Resources used = estimate.core.resources;
        if (target.shares_cells) used.luts = estimate.logic_cells;
        if (!with_blocks) used.bram18 = 0;
        return area_in_luts(used, target);
    };
    return area(after, true) <= target.habits.third_level_area * area(before, true) &&
           area(after, false) <= area(before, false) && after.top.fmax_mhz >= before.top.fmax_mhz;
}

}  // namespace

CoreOptions first_mapping(const RuleSet& rules, const BuildOptions& options) {
    const unsigned lanes = lanes_of(rules, options);
    check_design_size(rules, lanes, options.max_design_size);
    const unsigned levels = options.max_lut_levels.value_or(default_lut_levels(options.stride));
    return {{find_target(options.target), lanes, levels},
            {options.max_epsilon_chain, {options.max_transitions}}};
}

LogicPlan best_logic(const RuleSet& rules, const BuildOptions& options) {
    const Target& target = find_target(options.target);
    CoreOptions mapping = first_mapping(rules, options);
    const NarrowPlan narrow = narrow_parts(rules, mapping, options);
    if (narrow.others.empty()) return {plan_of(narrow.parts, rules, options), mapping};
    const RuleSet rest = narrow.parts.empty() ? RuleSet() : RuleSelector(rules).select(narrow.others);
    const RuleSet& wide = narrow.parts.empty() ? rules : rest;
    const auto plan_with = [&](Core core) {
        std::vector<CorePart> parts = {logic_part(std::move(core), target, narrow.others)};
        parts.insert(parts.end(), narrow.parts.begin(), narrow.parts.end());
        return LogicPlan{plan_of(std::move(parts), rules, options), mapping};
    };

    Core core = map_core(wide, mapping);
    const bool may_deepen = !options.max_lut_levels && options.stride > 1 &&
                            mapping.fabric.max_lut_levels == 2 && is_mostly_registers(core, target);
    LogicPlan usual = plan_with(std::move(core));
    if (!may_deepen) return usual;

    ++mapping.fabric.max_lut_levels;
    LogicPlan deeper = plan_with(map_core(wide, mapping));
    return std::move(third_level_pays(usual.plan.estimate, deeper.plan.estimate, target) ? deeper : usual);
}

}  // namespace weft
