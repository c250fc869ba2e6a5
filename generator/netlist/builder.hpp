#pragma once

#include <unordered_map>

#include "netlist/function_index.hpp"
#include "netlist/netlist.hpp"

namespace weft {

/// Makes a netlist cell by cell. Constants fold, and a function that exists already is reused.
/// Nobody need think of registers or of filling LUTs: pack_luts() and schedule() see to both.
class NetlistBuilder {
public:
    [[nodiscard]] Bus input(const std::string& name, unsigned width);
    void output(const std::string& name, Bus bits);

    /// Sets the label of the cells that are made from now on.
    void label(Label label);

    /// A function of no more inputs than the target's LUTs have.
    [[nodiscard]] Wire lut(TruthTable table, Bus inputs);

    /// Takes the bits of all input ports end to end, and returns those of the outputs, for the same beat:
    /// the instance's latency is accounted for.
    [[nodiscard]] Bus instantiate(Instance instance, Bus inputs);

    /// A wire to use before its value is made, for feedback. Every cycle must have a delay.
    [[nodiscard]] Wire forward();
    void bind(Wire forward, Wire value);

    /// The netlist, without the cells that no output needs.
    [[nodiscard]] Netlist finish() &&;

private:
    Wire add(Cell cell);
    [[nodiscard]] Wire resolved(Wire wire) const;
    /// An equal wire that is not inverted, for readers that have no table to fold an inversion into.
    Wire upright(Wire wire);

    Netlist netlist_;
    FunctionIndex<Netlist> known_;
    std::unordered_map<CellId, Wire> bindings_;
};

}  // namespace weft
