#include "netlist/builder.hpp"

#include "netlist/sweep.hpp"

namespace weft {

Bus NetlistBuilder::input(const std::string& name, unsigned width) {
    const auto port = static_cast<std::uint32_t>(netlist_.inputs.size());
    netlist_.inputs.push_back({name, width});
    Bus bits;
    for (unsigned bit = 0; bit < width; ++bit) {
        bits.push_back(add({.kind = Cell::Kind::input, .index = port, .bit = bit}));
    }
    return bits;
}

void NetlistBuilder::output(const std::string& name, Bus bits) {
    netlist_.outputs.push_back({name, std::move(bits)});
}

void NetlistBuilder::label(Label label) {
    netlist_.labels.push_back(std::move(label));
}

Wire NetlistBuilder::lut(TruthTable table, Bus inputs) {
    Function<Netlist> function = simplified(Function<Netlist>{table, std::move(inputs)});
    // Of a function and its negation, the one that is built is false when all its inputs are.
    const bool inverted = (function.table & 1U) != 0;
    if (inverted) function.table = ~function.table;
    if (function.inputs.empty()) return Wire{}.inverted_if(inverted);
    if (function.inputs.size() == 1) return function.inputs[0].inverted_if(inverted);

    const auto [cell, is_new] = known_.enter(function, static_cast<CellId>(netlist_.cells.size()));
    if (is_new) add({.kind = Cell::Kind::lut, .function = std::move(function)});
    return {cell, 0, inverted};
}

Bus NetlistBuilder::instantiate(Instance instance, Bus inputs) {
    return add_instance(netlist_, std::move(instance), std::move(inputs),
                        static_cast<LabelId>(netlist_.labels.size() - 1));
}

Wire NetlistBuilder::forward() {
    return add({});
}

void NetlistBuilder::bind(Wire forward, Wire value) {
    value = resolved(value);
    // A wire that only repeats its own past never becomes true.
    bindings_[forward.node] = value.node == forward.node ? Wire{} : value;
}

Netlist NetlistBuilder::finish() && {
    // NOLINTNEXTLINE(modernize-loop-convert): upright() adds cells, which would invalidate an iterator.
    for (CellId id = 0; id < netlist_.cells.size(); ++id) {
        Function<Netlist> function = std::move(netlist_.cells[id].function);
        const bool is_lut = netlist_.cells[id].kind == Cell::Kind::lut;
        bool changed = false;
        for (Wire& wire : function.inputs) {
            const Wire value = is_lut ? resolved(wire) : upright(resolved(wire));
            changed |= std::exchange(wire, value) != value;
        }
        netlist_.cells[id].function = is_lut && changed ? simplified(function) : std::move(function);
    }
    for (Output& output : netlist_.outputs) {
        for (Wire& wire : output.bits) wire = upright(resolved(wire));
    }
    return sweep(std::move(netlist_));
}

Wire NetlistBuilder::add(Cell cell) {
    cell.label = static_cast<LabelId>(netlist_.labels.size() - 1);
    netlist_.cells.push_back(std::move(cell));
    return {static_cast<CellId>(netlist_.cells.size() - 1)};
}

Wire NetlistBuilder::resolved(Wire wire) const {
    while (!wire.is_constant() && netlist_.cells[wire.node].kind == Cell::Kind::constant) {
        const auto binding = bindings_.find(wire.node);
        if (binding == bindings_.end()) break;
        wire = wire.through(binding->second);
    }
    return wire;
}

Wire NetlistBuilder::upright(Wire wire) {
    if (!wire.inverted || wire.is_constant()) return wire;
    const Function<Netlist> inverter{~truth::input(0), {Wire{wire.node}}};
    const auto [cell, is_new] = known_.enter(inverter, static_cast<CellId>(netlist_.cells.size()));
    if (is_new) {
        netlist_.cells.push_back(
            {.kind = Cell::Kind::lut, .label = netlist_.cells[wire.node].label, .function = inverter});
    }
    return {cell, wire.delay};
}

}  // namespace weft
