#include "backend/logic/logic_part.hpp"

#include <algorithm>
#include <memory>
#include <numeric>

#include "backend/top/top.hpp"
#include "backend/verilog/core_writer.hpp"
#include "backend/verilog/signals.hpp"
#include "netlist/cost/critical_path.hpp"
#include "netlist/cost/crowding.hpp"
#include "netlist/cost/regrouping.hpp"
#include "netlist/schedule/registers.hpp"

namespace weft {
namespace {

/// Calls `visit(rule, wire)` for each bit of the core's outputs.
template <typename Visit>
void for_each_output(const Core& core, Visit visit) {
    for (const Output& output : core.netlist.outputs) {
        auto bit = output.bits.begin();
        for (RuleIndex rule = 0; rule < core.ports.rule_ids.size(); ++rule) {
            for (std::size_t i = 0; i < output_bits(core.ports, output.name, rule); ++i) visit(rule, *bit++);
        }
    }
}

/// Each cell's cost flows in equal parts to its readers, and so in the end to the rules' outputs.
std::vector<RuleCost> rule_costs(const Core& core, const Target& target,
                                 const std::vector<double>& regrouping) {
    const Netlist& netlist = core.netlist;
    const PackedLists units = strong_components(fan_in(netlist));
    std::vector<std::size_t> unit_of(netlist.cells.size());
    std::vector<double> readers(units.size());
    for (std::size_t unit = 0; unit < units.size(); ++unit) {
        for (const CellId id : units[unit]) unit_of[id] = unit;
    }
    for_each_output(core, [&](RuleIndex, Wire wire) { ++readers[unit_of[wire.node]]; });
    for (std::size_t unit = units.size(); unit-- > 0;) {
        // An instance's result that nothing reads passes no cost on, so it must take none.
        if (readers[unit] == 0) continue;
        for (const CellId id : units[unit]) {
            for (const Wire wire : netlist.cells[id].function.inputs)
                readers[unit_of[wire.node]] += unit_of[wire.node] != unit ? 1 : 0;
        }
    }

    std::vector<RuleCost> totals(units.size());
    const auto add_share = [&](RuleCost& sum, Wire wire) {
        const std::size_t source = unit_of[wire.node];
        sum = {sum.luts + (totals[source].luts / readers[source]),
               sum.ffs + (totals[source].ffs / readers[source])};
    };
    for (std::size_t unit = 0; unit < units.size(); ++unit) {
        for (const CellId id : units[unit]) {
            const Resources own = cell_cost(netlist, netlist.cells[id], target);
            totals[unit].luts += static_cast<double>(own.luts) + regrouping[id];
            totals[unit].ffs += static_cast<double>(own.ffs);
            for (const Wire wire : netlist.cells[id].function.inputs) {
                if (unit_of[wire.node] != unit) add_share(totals[unit], wire);
            }
        }
    }
    std::vector<RuleCost> costs(core.ports.rule_ids.size());
    for_each_output(core, [&](RuleIndex rule, Wire wire) { add_share(costs[rule], wire); });
    return costs;
}

/// A rule whose outputs depend on `cell`.
RuleIndex rule_reading(const Core& core, CellId cell) {
    const Netlist& netlist = core.netlist;
    if (const RuleIndex own = netlist.labels[netlist.cells[cell].label].origin.rule; own != no_rule)
        return own;
    const PackedLists edges = fan_in(netlist);
    const PackedLists units = strong_components(edges);
    std::vector<bool> depends(netlist.cells.size());
    for (std::size_t unit = 0; unit < units.size(); ++unit) {
        const bool any = std::ranges::any_of(units[unit], [&](CellId id) {
            return id == cell ||
                   std::ranges::any_of(edges[id], [&](CellId source) { return bool{depends[source]}; });
        });
        for (const CellId id : units[unit]) depends[id] = any;
    }
    RuleIndex first = no_rule;
    for_each_output(
        core, [&](RuleIndex rule, Wire wire) { first = depends[wire.node] ? std::min(first, rule) : first; });
    return first;
}

/// The LUTs that only their own register reads.
std::uint64_t paired_luts(const Netlist& netlist) {
    std::vector<bool> read_at_once(netlist.cells.size());
    for (const Cell& cell : netlist.cells) {
        for (const Wire wire : cell.function.inputs) {
            if (wire.delay == 0) read_at_once[wire.node] = true;
        }
    }
    std::uint64_t pairs = 0;
    for (CellId id = 0; id < netlist.cells.size(); ++id) {
        const Cell& cell = netlist.cells[id];
        if (cell.kind == Cell::Kind::lut && !cell.registers.empty() && !read_at_once[id]) ++pairs;
    }
    return pairs;
}

/// The long delays that are in block RAM.
std::vector<PartMemory> delay_memories(const Netlist& netlist) {
    std::vector<PartMemory> memories;
    for (const Cell& cell : netlist.cells) {
        if (cell.kind != Cell::Kind::instance) continue;
        const Instance& instance = netlist.instances[cell.index];
        if (instance.cost.bram18 + instance.cost.uram > 0)
            memories.push_back({instance.name, instance.latency, cell.function.inputs.size()});
    }
    return memories;
}

}  // namespace

PartCost logic_cost(const Core& core, const Target& target) {
    const Netlist& netlist = core.netlist;
    const CriticalPath path = critical_path(netlist, target.delays);
    Tally in_core{.target = target, .counted = total_cost(netlist, target)};
    const std::vector<double> regrouping = regrouping_luts(netlist, in_core);
    // Such a flow shortens no path of the core below the depth of the logic around it.
    const bool is_remapped = target.flow.widens_functions;
    Tally in_top = is_remapped ? Tally{.target = target, .counted = in_core.counted} : in_core;
    if (is_remapped) regrouping_luts(netlist, in_top, top_lut_levels);
    PartCost cost = {.in_core = in_core.total(),
                     .in_top = in_top.total(),
                     .core_terms = in_core.terms,
                     .top_terms = in_top.terms,
                     .paired_luts = paired_luts(netlist),
                     .lut_levels = path.lut_levels,
                     .period_ns = path.period_ns,
                     .deepest_rule = rule_reading(core, path.deepest),
                     .rule_costs = rule_costs(core, target, regrouping),
                     .crowding = crowding(netlist)};

    const Signals signals(netlist, core.ports.rule_ids);
    for (const PathNode& node : path.nodes) {
        std::vector<SignalId> read;
        cost.critical_path.push_back({signals.spell({node.wire}, read), cost.critical_path.empty(),
                                      netlist.labels[netlist.cells[node.wire.node].label], node.readers,
                                      node.arrival_ns});
    }
    if (!path.nodes.empty()) cost.slowest_rule = rule_reading(core, path.nodes.back().wire.node);
    return cost;
}

CorePart logic_part(Core core, const Target& target, std::vector<RuleIndex> rules) {
    if (rules.empty()) {
        rules.resize(core.ports.rule_ids.size());
        std::iota(rules.begin(), rules.end(), 0);
    }
    CorePart part = {"logic", core.ports, rules, logic_cost(core, target), delay_memories(core.netlist)};
    part.write = [kept = std::make_shared<const Core>(std::move(core)),
                  rules = std::move(rules)](const PartSetting& setting) {
        std::vector<Rule> own;
        own.reserve(rules.size());
        for (const RuleIndex rule : rules) own.push_back(setting.rules[rule]);
        return write_core(*kept, {own, setting.top, setting.name, setting.header});
    };
    return part;
}

}  // namespace weft
