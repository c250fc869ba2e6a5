#include "netlist/schedule/earliest.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <utility>

namespace weft {
namespace {

constexpr Moment unknown_moment{std::numeric_limits<std::int32_t>::min(), 0};

/// A net with more readers than this takes about as long to cross as a LUT does.
constexpr std::uint32_t high_fan_out = 24;

PackedLists rigid_units(const Netlist& netlist) {
    // Each lane of a stream is tied to the one before it, and the first to the last.
    std::vector<CellId> previous_lane(netlist.labels.size());
    for (CellId id = 0; id < netlist.cells.size(); ++id) previous_lane[netlist.cells[id].label] = id;
    PackedLists edges;
    for (CellId id = 0; id < netlist.cells.size(); ++id) {
        edges.open();
        const LabelId label = netlist.cells[id].label;
        if (netlist.labels[label].in_step) edges.push(std::exchange(previous_lane[label], id));
        for (const Wire wire : netlist.cells[id].function.inputs) edges.push(wire.node);
        if (netlist.cells[id].kind != Cell::Kind::instance) continue;
        for (CellId next = id + 1;
             next < netlist.cells.size() && netlist.cells[next].kind == Cell::Kind::result; ++next) {
            edges.push(next);
        }
    }
    return strong_components(edges);
}

Moment earliest_moment(const Netlist& netlist, const EarliestSchedule& schedule, CellId id,
                       unsigned max_levels) {
    const Cell& cell = netlist.cells[id];
    Moment ready = unknown_moment;
    for (const Wire wire : cell.function.inputs) {
        const Moment source = schedule.moments[wire.node];
        if (wire.node == id || wire.is_constant() || source == unknown_moment) continue;
        ready = std::max(ready, Moment{source.lag - wire.delay, source.level});
    }
    if (ready == unknown_moment) return ready;
    if (cell.kind == Cell::Kind::result) {
        return {ready.lag, is_combinational(netlist, cell, cell.function.inputs[0]) ? ready.level : 0};
    }
    const unsigned weight = schedule.weights[id];
    const bool fits = ready.level == 0 || ready.level + weight <= max_levels;
    return fits ? Moment{ready.lag, ready.level + weight} : Moment{ready.lag + 1, weight};
}

/// Before a unit is scheduled, its own cells are the only ones read by it that have no moment.
bool reads_itself(const Netlist& netlist, const EarliestSchedule& schedule, std::span<const CellId> unit) {
    return std::ranges::any_of(unit, [&](CellId id) {
        return std::ranges::any_of(netlist.cells[id].function.inputs, [&](Wire wire) {
            return wire.node != id && !wire.is_constant() && schedule.moments[wire.node] == unknown_moment;
        });
    });
}

/// Runs the cells of a flat unit on the clock of the latest.
void align(const Netlist& netlist, EarliestSchedule& schedule, std::span<const CellId> unit,
           unsigned max_levels) {
    std::int32_t lag = unknown_moment.lag;
    for (const CellId id : unit) {
        schedule.moments[id] = earliest_moment(netlist, schedule, id, max_levels);
        lag = std::max(lag, schedule.moments[id].lag);
    }
    if (lag == unknown_moment.lag) lag = 0;
    for (const CellId id : unit)
        schedule.moments[id] = std::max(schedule.moments[id], Moment{lag, schedule.weights[id]});
}

/// Moments only grow, and they settle if the loop has registers enough for `max_levels`.
bool settle(const Netlist& netlist, EarliestSchedule& schedule, std::span<const CellId> unit,
            unsigned max_levels) {
    for (const CellId id : unit) schedule.moments[id] = unknown_moment;
    for (unsigned round = 0; round < 16 + max_levels; ++round) {
        bool changed = false;
        for (const CellId id : unit) {
            const Moment moment = earliest_moment(netlist, schedule, id, max_levels);
            if (moment <= schedule.moments[id]) continue;
            schedule.moments[id] = moment;
            changed = true;
        }
        // What reads nothing from outside may run at any time.
        for (const CellId id : changed ? std::span<const CellId>() : unit) {
            if (schedule.moments[id] != unknown_moment) continue;
            schedule.moments[id] = {0, schedule.weights[id]};
            changed = true;
        }
        if (!changed) return true;
    }
    return false;
}

}  // namespace

EarliestSchedule earliest_schedule(const Netlist& netlist, unsigned max_levels) {
    EarliestSchedule schedule{.units = rigid_units(netlist)};
    const std::vector<std::uint32_t> readers = fan_out(netlist);
    for (CellId id = 0; id < netlist.cells.size(); ++id) {
        const unsigned levels = lut_levels(netlist, netlist.cells[id]);
        schedule.weights.push_back(levels == 1 && readers[id] > high_fan_out ? std::min(2U, max_levels)
                                                                             : levels);
    }
    schedule.moments.assign(netlist.cells.size(), unknown_moment);
    for (std::size_t index = 0; index < schedule.units.size(); ++index) {
        const std::span unit = schedule.units[index];
        schedule.is_flat.push_back(!reads_itself(netlist, schedule, unit));
        if (schedule.is_flat.back()) {
            align(netlist, schedule, unit, max_levels);
            continue;
        }
        std::size_t whole = max_levels;
        for (const CellId id : unit) whole += schedule.weights[id] + 1;
        for (unsigned levels = max_levels; !settle(netlist, schedule, unit, levels);
             levels += 1 + (levels / 8)) {
            if (levels > 2 * whole) throw std::logic_error("a loop in the netlist has no register");
        }
    }
    return schedule;
}

}  // namespace weft
