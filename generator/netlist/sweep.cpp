#include "netlist/sweep.hpp"

namespace weft {

Netlist sweep(Netlist netlist) {
    std::vector<CellId> roots = {0};
    for (const Output& output : netlist.outputs) {
        for (const Wire wire : output.bits) roots.push_back(wire.node);
    }
    const std::vector<bool> needed = reached(fan_in(netlist), std::move(roots));

    std::vector<CellId> new_id(netlist.cells.size());
    std::vector<Cell> cells;
    cells.reserve(netlist.cells.size());
    for (CellId id = 0; id < netlist.cells.size(); ++id) {
        Cell& cell = netlist.cells[id];
        const CellId decider = cell.kind == Cell::Kind::result ? cell.function.inputs[0].node : id;
        if (cell.kind != Cell::Kind::input && !needed[decider]) continue;
        new_id[id] = static_cast<CellId>(cells.size());
        cells.push_back(std::move(cell));
    }
    for (Cell& cell : cells) {
        for (Wire& wire : cell.function.inputs) wire.node = new_id[wire.node];
    }
    for (Output& output : netlist.outputs) {
        for (Wire& wire : output.bits) wire.node = new_id[wire.node];
    }
    netlist.cells = std::move(cells);
    return netlist;
}

}  // namespace weft
