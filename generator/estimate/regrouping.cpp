#include "estimate/regrouping.hpp"

#include <algorithm>
#include <bit>

#include "support/sort_unique.hpp"

namespace weft {
namespace {

/// The LUTs that are added for each LUT of a kind, fitted to Yosys 0.23.
struct RegroupingRates {
    double inner_gate;  ///< An AND or an OR that another LUT reads within the clock.
    double inner_other;
    double deep;  ///< At a level that synthesis sets out to remove.
};

RegroupingRates regrouping_rates(Family family) {
    switch (family) {
        // This flow takes a LUT of two or three inputs for cheaper than a whole one, and so makes many.
        case Family::xc7: return {.inner_gate = 0.29, .inner_other = 0.04, .deep = 0.4};
        case Family::ice40: return {.inner_gate = 0.04, .inner_other = 0.04, .deep = 0.15};
        case Family::ecp5: break;
    }
    return {.inner_gate = 0.04, .inner_other = 0.04, .deep = 0.9};
}

/// The depth of the logic in functions of seven inputs, which the ECP5 flow builds from up to eight LUTs.
unsigned depth_in_wide_luts(const Netlist& netlist, const std::vector<CellId>& order) {
    constexpr std::size_t widest = 7;
    std::vector<unsigned> levels(netlist.cells.size());
    std::vector<Bus> cuts(netlist.cells.size());
    for (const CellId id : order) {
        if (netlist.cells[id].kind != Cell::Kind::lut) continue;
        const Bus& inputs = netlist.cells[id].function.inputs;
        const auto level_of = [&](Wire wire) { return wire.delay == 0 ? levels[wire.node] : 0; };
        levels[id] = 1;
        for (const Wire wire : inputs) levels[id] = std::max(levels[id], level_of(wire));
        // It stays on the level of its latest inputs if one function can hold them all.
        Bus& cut = cuts[id];
        for (const Wire wire : inputs) {
            const Bus leaves = level_of(wire) == levels[id] ? cuts[wire.node] : Bus{wire};
            cut.insert(cut.end(), leaves.begin(), leaves.end());
        }
        sort_unique(cut);
        if (cut.size() <= widest) continue;
        cut = inputs;
        ++levels[id];
    }
    // The logic within instances is not seen here, and mostly takes two levels.
    return std::max(std::ranges::max(levels), netlist.instances.empty() ? 1U : 2U);
}

/// Whether one value of its inputs differs from all others.
bool is_plain_gate(const Function<Netlist>& function) {
    const int ones = std::popcount(function.table);
    return std::min(ones, 64 - ones) == 64 >> function.inputs.size();
}

}  // namespace

std::vector<double> regrouping_luts(const Netlist& netlist, const Target& target) {
    const RegroupingRates rates = regrouping_rates(target.family);
    const std::vector<CellId> order = evaluation_order(netlist);
    const unsigned levels_left_alone = target.family == Family::ecp5 ? depth_in_wide_luts(netlist, order) : 2;
    std::vector<double> added(netlist.cells.size());
    std::vector<unsigned> levels(netlist.cells.size());
    std::vector<bool> is_inner(netlist.cells.size());
    for (const CellId id : order) {
        if (netlist.cells[id].kind != Cell::Kind::lut) continue;
        for (const Wire wire : netlist.cells[id].function.inputs) {
            if (wire.delay > 0 || levels[wire.node] == 0) continue;
            levels[id] = std::max(levels[id], levels[wire.node]);
            if (!is_inner[wire.node])
                added[wire.node] +=
                    is_plain_gate(netlist.cells[wire.node].function) ? rates.inner_gate : rates.inner_other;
            is_inner[wire.node] = true;
        }
        if (++levels[id] > levels_left_alone) added[id] += rates.deep;
    }
    return added;
}

}  // namespace weft
