#include "netlist/schedule/schedule.hpp"

#include <algorithm>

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
    return area_in_luts(total, target);
}

/// Of the plans to postpone the cells of a netlist that is timed as `earliest` says, the one that takes least
/// area.
Plan best_plan(Netlist& netlist, const EarliestSchedule& earliest, const Target& target,
               unsigned max_levels) {
    const std::vector<Plan> plans = postponement_plans(netlist, earliest, target, max_levels);
    std::vector<double> areas;
    areas.reserve(plans.size());
    for (const Plan& plan : plans) areas.push_back(area_with(netlist, plan, target));
    return plans[std::ranges::min_element(areas) - areas.begin()];
}

}  // namespace

Netlist schedule(Netlist netlist, const EarliestSchedule& earliest, const Target& target,
                 unsigned max_levels) {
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
