#include "netlist/fold_constants.hpp"

#include "netlist/sweep.hpp"

namespace weft {
namespace {

std::vector<bool> may_be_true(const Netlist& netlist) {
    std::vector<bool> live(netlist.cells.size());
    const auto can_rise = [&](const Cell& cell) {
        if (cell.kind != Cell::Kind::lut) return cell.kind != Cell::Kind::constant;
        TruthTable table = cell.function.table;
        for (unsigned i = 0; i < cell.function.inputs.size(); ++i) {
            if (!live[cell.function.inputs[i].node]) table = truth::cofactor(table, i, false);
        }
        return table != truth::zero;
    };
    const PackedLists units = strong_components(fan_in(netlist));
    for (std::size_t unit = 0; unit < units.size(); ++unit) {
        for (bool changed = true; changed;) {
            changed = false;
            for (const CellId id : units[unit]) {
                if (live[id] || !can_rise(netlist.cells[id])) continue;
                live[id] = true;
                changed = true;
            }
        }
    }
    return live;
}

}  // namespace

Netlist fold_constants(Netlist netlist) {
    const std::vector<bool> live = may_be_true(netlist);
    const auto fold = [&](Bus& wires) {
        bool changed = false;
        for (Wire& wire : wires) {
            if (wire.is_constant() || live[wire.node]) continue;
            wire = {};
            changed = true;
        }
        return changed;
    };
    for (Cell& cell : netlist.cells) {
        if (fold(cell.function.inputs) && cell.kind == Cell::Kind::lut)
            cell.function = simplified(cell.function);
    }
    for (Output& output : netlist.outputs) fold(output.bits);
    return sweep(std::move(netlist));
}

}  // namespace weft
