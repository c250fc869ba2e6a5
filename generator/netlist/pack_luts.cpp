#include "netlist/pack_luts.hpp"

#include <algorithm>

#include "netlist/sweep.hpp"
#include "support/sort_unique.hpp"

namespace weft {
namespace {

/// A LUT that moves into a reader hands its delay to each of its inputs; beyond this that costs more than it
/// saves.
constexpr std::int32_t max_inherited_delay = 8;

class LutPacker {
public:
    LutPacker(Netlist& netlist, unsigned lut_inputs)
        : cells_(netlist.cells), lut_inputs_(lut_inputs), readers_(cells_.size()), fixed_(cells_.size()) {
        for (CellId id = 0; id < cells_.size(); ++id) {
            for (const Wire wire : cells_[id].function.inputs) {
                note_reader(wire.node, id);
                if (wire.node == id || cells_[id].kind != Cell::Kind::lut) fixed_[wire.node] = true;
            }
        }
        for (const Output& output : netlist.outputs) {
            for (const Wire wire : output.bits) fixed_[wire.node] = true;
        }
    }

    /// Each of a LUT's readers spends inputs on it, so those with few readers go first.
    void run() {
        for (const std::size_t most_readers : {std::size_t{1}, std::size_t{2}, cells_.size()}) {
            for (CellId id = 0; id < cells_.size(); ++id) {
                if (cells_[id].kind == Cell::Kind::lut && !fixed_[id]) absorb(id, most_readers);
            }
        }
    }

private:
    void note_reader(CellId cell, CellId reader) {
        if (readers_[cell].empty() || readers_[cell].back() != reader) readers_[cell].push_back(reader);
    }

    void absorb(CellId id, std::size_t most_readers) {
        std::vector<CellId>& readers = readers_[id];
        const auto reads = [&](CellId reader, auto test) {
            return std::ranges::any_of(cells_[reader].function.inputs,
                                       [&](Wire wire) { return wire.node == id && test(wire); });
        };
        std::erase_if(readers, [&](CellId reader) { return !reads(reader, [](Wire) { return true; }); });
        sort_unique(readers);
        if (readers.size() > most_readers) return;

        std::vector<Function<Netlist>> merged;
        for (const CellId reader : readers) {
            if (reader == id || reads(reader, [](Wire wire) { return wire.delay > max_inherited_delay; }))
                return;
            const auto function = inlined(cells_[reader].function, id, cells_[id].function, lut_inputs_);
            if (!function) return;
            merged.push_back(simplified(*function));
        }
        for (std::size_t i = 0; i < merged.size(); ++i) {
            for (const Wire wire : cells_[id].function.inputs) note_reader(wire.node, readers[i]);
            cells_[readers[i]].function = std::move(merged[i]);
        }
        cells_[id].function = {};
        fixed_[id] = true;
    }

    std::vector<Cell>& cells_;
    unsigned lut_inputs_;
    std::vector<std::vector<CellId>> readers_;  ///< May hold cells that have since ceased to read.
    std::vector<bool> fixed_;
};

}  // namespace

Netlist pack_luts(Netlist netlist, const Target& target) {
    LutPacker(netlist, target.lut_inputs).run();
    return sweep(std::move(netlist));
}

}  // namespace weft
