#include "netlist/netlist.hpp"

#include <stdexcept>

namespace weft {

Bus add_instance(Netlist& netlist, Instance instance, Bus inputs, LabelId label) {
    const auto add = [&](Cell cell) {
        cell.label = label;
        netlist.cells.push_back(std::move(cell));
        return Wire{static_cast<CellId>(netlist.cells.size() - 1)};
    };
    const Wire cell = add({.kind = Cell::Kind::instance,
                           .index = static_cast<std::uint32_t>(netlist.instances.size()),
                           .function = {.inputs = std::move(inputs)}});
    Bus results;
    for (const Port& port : instance.outputs) {
        for (unsigned i = 0; i < port.width; ++i) {
            const auto bit = static_cast<std::uint32_t>(results.size());
            const Wire result = add({.kind = Cell::Kind::result, .bit = bit, .function = {.inputs = {cell}}});
            results.push_back(result.delayed(-static_cast<std::int32_t>(instance.latency)));
        }
    }
    netlist.instances.push_back(std::move(instance));
    return results;
}

PackedLists fan_in(const Netlist& netlist) {
    PackedLists edges(netlist.cells.size());
    for (const Cell& cell : netlist.cells) {
        edges.open();
        for (const Wire wire : cell.function.inputs) edges.push(wire.node);
    }
    return edges;
}

std::vector<std::uint32_t> fan_out(const Netlist& netlist) {
    std::vector<std::uint32_t> counts(netlist.cells.size());
    for (CellId id = 0; id < netlist.cells.size(); ++id) {
        for (const Wire wire : netlist.cells[id].function.inputs)
            counts[wire.node] += wire.node != id ? 1 : 0;
    }
    for (const Output& output : netlist.outputs) {
        for (const Wire wire : output.bits) ++counts[wire.node];
    }
    return counts;
}

bool is_combinational(const Netlist& netlist, const Cell& cell, Wire wire) {
    if (cell.kind == Cell::Kind::result)
        return netlist.instances[netlist.cells[wire.node].index].latency == 0;
    return wire.delay == 0 && !wire.is_constant();
}

std::vector<CellId> evaluation_order(const Netlist& netlist) {
    PackedLists edges(netlist.cells.size());
    for (const Cell& cell : netlist.cells) {
        edges.open();
        for (const Wire wire : cell.function.inputs) {
            if (is_combinational(netlist, cell, wire)) edges.push(wire.node);
        }
    }
    const PackedLists components = strong_components(edges);
    if (components.size() != netlist.cells.size())
        throw std::logic_error("the netlist has a combinational loop");
    return {components.items().begin(), components.items().end()};
}

unsigned lut_levels(const Netlist& netlist, const Cell& cell) {
    if (cell.kind == Cell::Kind::instance) return netlist.instances[cell.index].lut_levels;
    return cell.kind == Cell::Kind::lut ? 1 : 0;
}

bool has_strands(const Netlist& netlist) {
    return std::ranges::count(netlist.labels, strand_role, &Label::role) > 0;
}

}  // namespace weft
