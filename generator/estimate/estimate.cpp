#include "estimate/estimate.hpp"

#include <algorithm>

#include "backend/logic/logic_part.hpp"
#include "backend/top/frames/frames_cost.hpp"
#include "backend/top/top.hpp"
#include "estimate/clock.hpp"
#include "estimate/device.hpp"

namespace weft {
namespace {

RuleIndex in_design(const CorePart& part, RuleIndex output) {
    return output == no_rule ? no_rule : part.rules[output];
}

/// The cells that `top` takes where a LUT and a flip-flop can share one.
std::uint64_t logic_cells(const JoinedCore& core, const Resources& top) {
    std::uint64_t pairs = 0;
    Resources rest = top;
    for (const CorePart& part : core.parts) {
        if (!part.cost.paired_luts) continue;
        pairs += *part.cost.paired_luts;
        rest.luts -= part.cost.in_top.luts;
        rest.ffs -= part.cost.in_top.ffs;
    }
    // Of the rest only the counts are known. This is the share of the fewer kind that nextpnr pairs.
    constexpr double paired_share = 0.6;
    pairs += static_cast<std::uint64_t>(paired_share * static_cast<double>(std::min(rest.luts, rest.ffs)));
    return std::max({top.luts, top.ffs, top.luts + top.ffs - pairs});
}

}  // namespace

Estimate estimate_design(const JoinedCore& core, const Target& target, unsigned lane_bits,
                         const DevicePart& fpga, std::optional<HashEstimate> hash) {
    const Device& device = *fpga.device;
    const double slowness = device.slowness * fpga.grade_slowness;
    const auto period_of = [&](const CorePart& part) {
        return part.cost.period_ns * detours(part.cost.crowding, target.delays);
    };
    const CorePart& slowest = *std::ranges::max_element(core.parts, {}, period_of);
    const CorePart& deepest =
        *std::ranges::max_element(core.parts, {}, [](const CorePart& part) { return part.cost.lut_levels; });
    const Resources joining = relay_cost(core.relays, core.ports.lanes, target);
    const Tally overhead = top_overhead(core.ports, target, lane_bits);
    Estimate estimate = {.core = {joining, deepest.cost.lut_levels, 1000 / (slowness * period_of(slowest))},
                         .top = {joining + overhead.total(),
                                 std::max(deepest.cost.lut_levels, top_lut_levels), 0, overhead.terms},
                         .clocks_per_beat = core.ports.clocks_per_beat,
                         .critical_path = slowest.cost.critical_path,
                         .slowest_rule = in_design(slowest, slowest.cost.slowest_rule),
                         .deepest_rule = in_design(deepest, deepest.cost.deepest_rule),
                         .rule_costs = std::vector<RuleCost>(core.rule_count),
                         .delay_source = std::string(target.delays.source)};
    if (core.ports.frames)
        estimate.top.lut_levels =
            std::max(estimate.top.lut_levels, parser_lut_levels(core.ports.lanes, target));
    estimate.encoder = encoder_cost(core.ports, target, lane_bits);
    estimate.tiles = core.parts.size();
    for (PathStep& step : estimate.critical_path) {
        step.arrival_ns *= slowness * detours(slowest.cost.crowding, target.delays);
        step.label.origin.rule = in_design(slowest, step.label.origin.rule);
    }
    for (const CorePart& part : core.parts) {
        estimate.crowding = std::max(estimate.crowding, part.cost.crowding);
        estimate.core.resources += part.cost.in_core;
        estimate.top.resources += part.cost.in_top;
        for (const auto& [term, count] : part.cost.core_terms) estimate.core.terms[term] += count;
        for (const auto& [term, count] : part.cost.top_terms) estimate.top.terms[term] += count;
        estimate.memories.insert(estimate.memories.end(), part.memories.begin(), part.memories.end());
        for (std::size_t output = 0; output < part.rules.size(); ++output) {
            if (part.rules[output] != no_rule)
                estimate.rule_costs[part.rules[output]] = part.cost.rule_costs[output];
            if (part.cost.worst_clocks_per_beat > 1)
                estimate.narrow_rules.push_back({part.rules[output], part.cost.worst_clocks_per_beat});
        }
    }
    if (hash) {
        estimate.top.resources += hash->resources;
        estimate.top.lut_levels = std::max(estimate.top.lut_levels, hash->lut_levels);
    }
    std::ranges::sort(estimate.narrow_rules, {}, &NarrowRule::rule);
    if (target.shares_cells) estimate.logic_cells = logic_cells(core, estimate.top.resources);

    const Resources& used = estimate.top.resources;
    const auto share = [](std::uint64_t taken, std::uint64_t room) {
        return static_cast<double>(taken) / static_cast<double>(std::max<std::uint64_t>(room, 1));
    };
    const double fill = std::max(share(std::max(used.luts, estimate.logic_cells), device.capacity.luts),
                                 share(used.ffs, device.capacity.ffs));
    ClockLimit clock = top_clock(core, used, fill, target);
    if (hash && hash->period_ns > clock.period_ns)
        clock = {hash->period_ns, "the hash engine's second stage"};
    estimate.hash = std::move(hash);
    estimate.top.fmax_mhz = 1000 / (slowness * clock.period_ns);
    estimate.clock_setter = clock.cause;
    return estimate;
}

Estimate estimate_design(const Core& core, const Target& target, unsigned lane_bits,
                         std::string_view device) {
    return estimate_design(JoinedCore{{logic_part(core, target)}, core.ports, core.ports.rule_ids.size()},
                           target, lane_bits, find_part(device.empty() ? target.usual_device : device));
}

}  // namespace weft
