#include "netlist/schedule/schedule.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

#include "netlist/schedule/earliest.hpp"
#include "netlist/schedule/postpone.hpp"
#include "netlist/schedule/registers.hpp"

namespace weft {
namespace {

/// Makes each cell run `lags[cell]` clocks later than it did, and the outputs `output_lag` clocks later.
void retime(Netlist& netlist, const Plan& lags, std::int32_t output_lag) {
    for (CellId id = 0; id < netlist.cells.size(); ++id) {
        for (Wire& wire : netlist.cells[id].function.inputs) wire = wire.delayed(lags[id] - lags[wire.node]);
    }
    for (Output& output : netlist.outputs) {
        for (Wire& wire : output.bits) wire = wire.delayed(output_lag - lags[wire.node]);
    }
}

/// What the netlist would take under `plan`, in LUTs or in as many flip-flops as come with one.
double area_with(Netlist& netlist, Plan plan, const Target& target) {
    retime(netlist, plan, 0);
    const Resources total = plan_registers(netlist, target);
    for (std::int32_t& lag : plan) lag = -lag;
    retime(netlist, plan, 0);
    return std::max(static_cast<double>(total.luts), static_cast<double>(total.ffs) / target.ffs_per_lut);
}

/// Where a few outputs set the latency, the others can wait for them at the input, all in the same registers.
/// Returns the plan that postpones all that only those others need, or nothing if there is little to gain.
std::optional<Plan> wait_at_input(const Netlist& netlist, const EarliestSchedule& earliest) {
    constexpr std::int32_t shortest_wait = 12;
    Bus outputs;
    for (const Output& output : netlist.outputs)
        outputs.insert(outputs.end(), output.bits.begin(), output.bits.end());
    std::ranges::sort(outputs, std::greater(), &Wire::delay);
    std::int32_t wait = 0;
    std::int64_t most_saved = 0;
    for (std::int64_t count = 0; const Wire wire : outputs) {
        const std::int64_t saved = ++count * (wire.delay - 1);
        if (saved > most_saved) std::tie(most_saved, wait) = std::pair(saved, wire.delay - 1);
    }
    if (wait < shortest_wait) return std::nullopt;

    Plan plan(netlist.cells.size(), wait);
    for (const Wire wire : outputs) {
        if (wire.delay <= wait) plan[wire.node] = 0;
    }
    for (std::size_t unit = earliest.units.size(); unit-- > 0;) {
        const auto stays = [&](CellId id) {
            return plan[id] == 0 || netlist.cells[id].kind == Cell::Kind::input;
        };
        if (std::ranges::none_of(earliest.units[unit], stays)) continue;
        for (const CellId id : earliest.units[unit]) {
            plan[id] = 0;
            for (const Wire wire : netlist.cells[id].function.inputs) plan[wire.node] = 0;
        }
    }
    return plan;
}

/// Of the plans to postpone the cells of a netlist that is timed as `earliest` says, the one that takes least
/// area.
Plan best_plan(Netlist& netlist, const EarliestSchedule& earliest, const Target& target,
               unsigned max_levels) {
    std::vector<Plan> plans = postponement_plans(netlist, earliest, target, max_levels);
    if (const std::optional<Plan> wait = wait_at_input(netlist, earliest)) {
        Netlist waiting = netlist;
        retime(waiting, *wait, 0);
        for (Plan& plan : postponement_plans(waiting, earliest, target, max_levels)) {
            std::ranges::transform(plan, *wait, plan.begin(), std::plus());
            plans.push_back(std::move(plan));
        }
    }
    std::vector<double> areas;
    areas.reserve(plans.size());
    for (const Plan& plan : plans) areas.push_back(area_with(netlist, plan, target));
    return plans[std::ranges::min_element(areas) - areas.begin()];
}

}  // namespace

Netlist schedule(Netlist netlist, const Target& target, unsigned max_levels) {
    const EarliestSchedule earliest = earliest_schedule(netlist, max_levels);
    std::int32_t latency = 2;
    for (const Output& output : netlist.outputs) {
        for (const Wire wire : output.bits) {
            latency = std::max(latency, earliest.moments[wire.node].lag - wire.delay + 1);
        }
    }
    Plan lags;
    lags.reserve(netlist.cells.size());
    for (const Moment& moment : earliest.moments) lags.push_back(moment.lag);
    retime(netlist, lags, latency);
    retime(netlist, best_plan(netlist, earliest, target, max_levels), 0);

    netlist.latency = latency;
    plan_registers(netlist, target);
    return netlist;
}

}  // namespace weft
