#pragma once

#include <span>
#include <string>
#include <vector>

#include "netlist/netlist.hpp"

namespace weft {

using SignalId = std::uint32_t;

/// A Verilog vector: the values of some cells, or several stages of the registers behind them.
struct Signal {
    std::string name;
    std::vector<CellId> cells;  ///< Ascending; the first is bit 0.
    /// A register holds the delays after `from` up to `to`, the latest in its low bits. For a wire both are
    /// 0.
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    /// Synthesis must leave it as it is: a register as flip-flops, and a wire that LUTs read as a LUT's
    /// output. Left free to regroup the logic, Yosys takes a quarter more LUTs.
    bool pinned = false;
    std::vector<SignalId> registers;  ///< Of a wire.

    [[nodiscard]] bool is_register() const { return to > 0; }
    [[nodiscard]] std::size_t width() const { return cells.size() * (is_register() ? to - from : 1); }
};

/// Gathers a scheduled netlist's bits into named vectors, mostly one for all the lanes of a stream.
/// The LUTs of a wire share a label and a truth table, and no wire depends on itself but through a register.
/// An instance has a signal of its own, which is only its name.
class Signals {
public:
    /// A name begins with the id of its rule, from `rule_ids`.
    Signals(const Netlist& netlist, std::span<const std::uint32_t> rule_ids);

    [[nodiscard]] const Signal& operator[](SignalId id) const { return signals_[id]; }
    [[nodiscard]] SignalId size() const { return static_cast<SignalId>(signals_.size()); }
    [[nodiscard]] SignalId wire_of(CellId cell) const { return wire_of_[cell]; }

    /// A primary expression for `bits`. The signals that it reads are added to `read`.
    [[nodiscard]] std::string spell(const Bus& bits, std::vector<SignalId>& read) const;

private:
    struct Bit {
        SignalId signal;
        std::size_t index;
    };

    void add_wires(const Netlist& netlist, std::span<const std::uint32_t> rule_ids);
    void add_registers(const Netlist& netlist, SignalId wire);
    [[nodiscard]] Bit locate(Wire wire) const;

    std::vector<Signal> signals_;
    std::vector<SignalId> wire_of_;
};

}  // namespace weft
