#include "netlist/schedule/postpone.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <tuple>

namespace weft {
namespace {

/// No cell is postponed by this many clocks or more.
constexpr std::int32_t horizon = 40;

/// What a flip-flop is charged, as a part of its share of a LUT: the rest come free with the LUTs.
constexpr float ff_scarcity = 0.25F;

/// A cost in LUTs for each postponement, or for each depth of a chain of registers.
using CostCurve = std::array<float, horizon>;

class Postponer {
public:
    Postponer(const Netlist& netlist, const EarliestSchedule& earliest, const Target& target,
              unsigned max_levels)
        : netlist_(netlist),
          earliest_(earliest),
          target_(target),
          max_levels_(max_levels),
          ff_price_(ff_scarcity / static_cast<float>(target.ffs_per_lut)),
          readers_(fan_out(netlist)),
          unit_of_(netlist.cells.size()),
          curves_(earliest.units.size()),
          price_index_(netlist.cells.size()),
          postponed_(netlist.cells.size()) {
        for (std::uint32_t unit = 0; unit < earliest.units.size(); ++unit) {
            for (const CellId id : earliest.units[unit]) unit_of_[id] = unit;
        }
        for (CellId id = 0; id < netlist.cells.size(); ++id) {
            if (!is_shared(id)) continue;
            price_index_[id] = static_cast<std::uint32_t>(prices_.size());
            prices_.emplace_back();
        }
    }

    /// Prices each register as if its net's readers, `optimism` times over, all used it.
    void guess_prices(float optimism) {
        std::ranges::fill(postponed_, 0);
        for (CellId id = 0; id < netlist_.cells.size(); ++id) {
            CostCurve users;
            users.fill(static_cast<float>(readers_[id]) * optimism);
            if (is_shared(id)) prices_[price_index_[id]] = price_chain(users);
        }
    }

    /// Prices each register by its users in the last plan.
    void reprice() {
        for (CostCurve& users : prices_) users.fill(0);
        const auto count = [&](Wire wire, std::int32_t reader_postponed) {
            const std::int32_t depth =
                std::min(wire.delay + reader_postponed - postponed_[wire.node], horizon);
            if (is_shared(wire.node) && depth > 0) prices_[price_index_[wire.node]][depth - 1] += 1;
        };
        for (CellId id = 0; id < netlist_.cells.size(); ++id) {
            for (const Wire wire : netlist_.cells[id].function.inputs) count(wire, postponed_[id]);
        }
        for (const Output& output : netlist_.outputs) {
            for (const Wire wire : output.bits) count(wire, 0);
        }
        for (CostCurve& users : prices_) {
            for (std::int32_t depth = horizon - 1; depth > 0; --depth) users[depth - 1] += users[depth];
            users = price_chain(users);
        }
    }

    Plan plan() {
        for (std::uint32_t unit = 0; unit < curves_.size(); ++unit) curves_[unit] = input_costs(unit);
        choose_all();
        return postponed_;
    }

private:
    /// What the cells that read a cell allow it, once they are placed.
    struct Demand {
        std::int32_t slack =
            std::numeric_limits<std::int32_t>::max();  ///< The fewest registers on the way to one.
        unsigned levels = 0;  ///< The most LUT levels that follow, of those that have no more than that.
        bool is_output = false;

        void add(std::int32_t registers, unsigned levels_after, bool output) {
            if (registers < slack) *this = {registers};
            if (registers > slack) return;
            levels = std::max(levels, levels_after);
            is_output |= output;
        }
    };

    [[nodiscard]] bool is_shared(CellId id) const {
        return readers_[id] > 1 || netlist_.cells[id].kind == Cell::Kind::input ||
               !earliest_.is_flat[unit_of_[id]];
    }

    [[nodiscard]] float line_cost(std::int32_t stages) const {
        const float flip_flops = ff_price_ * static_cast<float>(stages);
        const auto depth = static_cast<std::int32_t>(target_.shift_register_depth);
        if (depth == 0) return flip_flops;
        const std::int32_t luts = (stages + depth - 1) / depth;
        return std::min(flip_flops, static_cast<float>(luts));
    }

    /// What one reader pays for each depth, if `users[d]` readers need more than d registers.
    [[nodiscard]] CostCurve price_chain(const CostCurve& users) const {
        CostCurve price{};
        for (std::int32_t depth = 1; depth < horizon; ++depth) {
            price[depth] =
                std::min(price[depth - 1] + (ff_price_ / (users[depth - 1] + 1)), line_cost(depth));
        }
        return price;
    }

    /// The cost of all that feeds a unit, back to the shared nets, for each postponement of the unit.
    [[nodiscard]] CostCurve input_costs(std::uint32_t unit) const {
        CostCurve costs{};
        for (const CellId id : earliest_.units[unit]) {
            for (const Wire wire : netlist_.cells[id].function.inputs) {
                if (wire.is_constant() || unit_of_[wire.node] == unit) continue;
                if (is_shared(wire.node)) {
                    add_shared_input(costs, wire);
                } else {
                    add_private_input(costs, wire);
                }
            }
        }
        return costs;
    }

    void add_shared_input(CostCurve& costs, Wire wire) const {
        const CostCurve& price = prices_[price_index_[wire.node]];
        for (std::int32_t later = 0; later < horizon; ++later) {
            const std::int32_t depth = std::max(0, wire.delay + later - postponed_[wire.node]);
            const std::int32_t priced = std::min(depth, horizon - 1);
            costs[later] += price[priced] + line_cost(depth - priced);
        }
    }

    void add_private_input(CostCurve& costs, Wire wire) const {
        CostCurve source = curves_[unit_of_[wire.node]];
        for (float& cost : source) cost /= static_cast<float>(earliest_.units[unit_of_[wire.node]].size());
        // The cheapest way to have the value at each time: made then, or a flip-flop after it was had before.
        CostCurve had = source;
        for (std::int32_t time = 1; time < horizon; ++time)
            had[time] = std::min(had[time], had[time - 1] + ff_price_);
        for (std::int32_t later = 0; later < horizon; ++later) {
            const std::int32_t time = wire.delay + later;
            const std::int32_t last = std::min(time, horizon - 1);
            costs[later] += std::min(had[last] + line_cost(time - last), source[0] + line_cost(time));
        }
    }

    void choose_all() {
        std::vector<Demand> demands(netlist_.cells.size());
        for (const Output& output : netlist_.outputs) {
            for (const Wire wire : output.bits) demands[wire.node].add(wire.delay - 1, 0, true);
        }
        std::vector<CellId> cells;
        for (auto unit = static_cast<std::uint32_t>(curves_.size()); unit-- > 0;) {
            cells.assign(earliest_.units[unit].begin(), earliest_.units[unit].end());
            const std::int32_t later = choose(unit, demands);
            // Readers before what they read, so that levels add up within a loop too.
            std::ranges::sort(cells, std::greater(),
                              [&](CellId id) { return std::pair(earliest_.moments[id].level, id); });
            for (const CellId id : cells) {
                postponed_[id] = later;
                const unsigned levels =
                    earliest_.weights[id] + (demands[id].slack == later ? demands[id].levels : 0);
                const Cell& cell = netlist_.cells[id];
                for (const Wire wire : cell.function.inputs) {
                    const bool cut =
                        cell.kind == Cell::Kind::result && !is_combinational(netlist_, cell, wire);
                    if (wire.node != id && !cut) demands[wire.node].add(wire.delay + later, levels, false);
                }
            }
        }
    }

    [[nodiscard]] std::int32_t choose(std::uint32_t unit, const std::vector<Demand>& demands) const {
        const std::span cells = earliest_.units[unit];
        std::int32_t latest = horizon - 1;
        for (const CellId id : cells) {
            if (netlist_.cells[id].kind == Cell::Kind::input || id == 0) return 0;
            // A flat unit that is postponed can have all its inputs registered.
            const unsigned level =
                earliest_.is_flat[unit] ? earliest_.weights[id] : earliest_.moments[id].level;
            latest = std::min(latest, demands[id].slack - (level + demands[id].levels > max_levels_ ? 1 : 0));
        }
        std::int32_t best = 0;
        float best_cost = std::numeric_limits<float>::max();
        for (std::int32_t later = 0; later <= latest; ++later) {
            float cost = curves_[unit][later];
            for (const CellId id : cells) {
                const Demand& demand = demands[id];
                if (demand.slack != Demand{}.slack)
                    cost += line_cost(demand.slack - later + (demand.is_output ? 1 : 0));
            }
            if (cost < best_cost) std::tie(best, best_cost) = std::pair(later, cost);
        }
        return best;
    }

    const Netlist& netlist_;
    const EarliestSchedule& earliest_;
    const Target& target_;
    unsigned max_levels_;
    float ff_price_;
    std::vector<std::uint32_t> readers_;
    std::vector<std::uint32_t> unit_of_;
    std::vector<CostCurve> curves_;  ///< By unit: input_costs().
    std::vector<CostCurve> prices_;  ///< By shared net: what a reader pays for each depth.
    std::vector<std::uint32_t> price_index_;
    Plan postponed_;
};

}  // namespace

std::vector<Plan> postponement_plans(const Netlist& netlist, const EarliestSchedule& earliest,
                                     const Target& target, unsigned max_levels) {
    Postponer postponer(netlist, earliest, target, max_levels);
    std::vector<Plan> plans;
    for (const float optimism : {1.0F, 5.0F}) {
        postponer.guess_prices(optimism);
        plans.push_back(postponer.plan());
        postponer.reprice();
        plans.push_back(postponer.plan());
    }
    return plans;
}

}  // namespace weft
