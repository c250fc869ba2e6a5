#include "estimate/table_cost.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "backend/top/top_plan.hpp"

namespace weft {
namespace table_cost {

using table::Memory;
using table::Shape;
using table::UnitShape;

/// Adds up parts whose LUTs are averages.
struct Tally {
    const Target& target;
    double luts = 0;
    double ffs = 0;
    std::uint64_t blocks = 0;

    [[nodiscard]] double by_family(double xc7, double ice40, double ecp5) const {
        return target.family == Family::xc7 ? xc7 : target.family == Family::ice40 ? ice40 : ecp5;
    }
    /// The LUTs of an AND or OR.
    [[nodiscard]] double gate(double inputs) const {
        return std::ceil(std::max(inputs - 1, 0.0) / (target.lut_inputs - 1));
    }
    [[nodiscard]] Resources total() const {
        return {static_cast<std::uint64_t>(std::round(luts)), static_cast<std::uint64_t>(std::round(ffs)),
                blocks};
    }
};

void add_delay(Tally& tally, double width, unsigned depth) {
    constexpr unsigned shortest_shift_register = 3;
    const unsigned stages = tally.target.shift_register_depth;
    if (stages == 0 || depth < shortest_shift_register) {
        tally.ffs += width * depth;
    } else {
        tally.luts += width * std::ceil(static_cast<double>(depth) / stages);
    }
}

/// Returns, for each bit of the word, in how many banks it is not constant.
std::vector<unsigned> add_memory(Tally& tally, const Memory& memory, bool writable) {
    const table::Tiling tiling = tile(memory.shape(), tally.target, writable);
    const unsigned copies = memory.shape().copies;
    std::vector<unsigned> varying(memory.shape().width);
    for (std::size_t index = 0; index < tiling.blocks(); ++index) {
        const table::Block block = cut_block(memory, tiling, index);
        const std::uint64_t bits = writable ? ~std::uint64_t{0} : block.varying_bits();
        if (bits != 0) tally.blocks += copies;
        for (unsigned bit = 0; bit < block.width; ++bit) varying[block.low + bit] += (bits >> bit) & 1U;
    }
    if (writable) tally.luts += static_cast<double>(tiling.blocks()) * tally.by_family(1.2, 1.5, 1.5);
    if (tiling.banks == 1) return varying;
    tally.ffs += copies * bits_to_number(tiling.banks);
    for (const unsigned banks : varying)
        tally.luts += copies * std::ceil(tally.by_family(0.36, 0.8, 1.0) * (std::max(banks, 1U) - 1));
    return varying;
}

void add_sequencer(Tally& tally, const Shape& shape) {
    const unsigned jam = shape.format.jam;
    const unsigned step = shape.format.step_clocks();
    tally.ffs += (19.0 * shape.lanes) + 3 + (step > 1 ? step : 0);
    tally.luts += shape.lanes + (10.0 * (shape.lanes - jam));
    if (shape.beat_clocks() > 1) {
        tally.ffs += bits_to_number(shape.beat_clocks()) + 1;
        tally.luts += bits_to_number(shape.beat_clocks()) + 3;
    }
    add_delay(tally, jam, step + 1);
    add_delay(tally, jam, step + 2);
}

void add_walker(Tally& tally, const table::Format& format, const UnitShape& unit) {
    tally.ffs += format.jam * unit.mark_bits();
    tally.luts += unit.digit_bits * (format.step_clocks() > 1 ? tally.gate(2.0 * format.step_clocks()) : 0);
    tally.luts += unit.row_bits() + tally.gate(2.0 + unit.row_bits() - unit.mark_bits()) + (format.jam - 1);
    if (unit.skip_bits() > 0) {
        tally.ffs += unit.skip_bits() + 1;
        tally.luts += (tally.by_family(2, 3, 2.5) * unit.skip_bits()) + 1;
    }
    if (format.encoding != Encoding::succinct) return;
    const double columns = 1U << unit.digit_bits;
    tally.ffs += columns + (3.0 * unit.digit_bits) + unit.boxed_bits() + (2.0 * unit.row_bits()) + 1;
    tally.luts += (tally.by_family(1.9, 2.35, 4) * unit.digit_bits * columns) +
                  (tally.by_family(1, 2, 2) * unit.row_bits());
}

/// `varying` tells which bits of the accept memory are ever set.
void add_collectors(Tally& tally, const Shape& shape, const UnitShape& unit,
                    const std::vector<unsigned>& varying) {
    for (unsigned slot = 0; slot < unit.slots; ++slot) {
        unsigned told_late = 0;
        unsigned latest = 0;
        for (unsigned delay = 1; delay <= unit.lookahead; ++delay) {
            if (varying[((unit.lookahead - delay) * unit.slots) + slot] == 0) continue;
            ++told_late;
            latest = delay;
        }
        for (unsigned turn = 0; turn < unit.groups; ++turn) {
            // Between the last OR and the outputs, the window is a plain delay.
            const unsigned plain_steps = (shape.window(turn) - shape.lanes - latest) / shape.format.jam + 1;
            add_delay(tally, shape.format.jam, plain_steps);
            tally.ffs += shape.window(turn) - (plain_steps * shape.format.jam);
            tally.luts += told_late * shape.format.jam;
        }
    }
}

}  // namespace table_cost

Resources table_core_cost(const TableCore& core, const Target& target) {
    using namespace table_cost;
    const Shape& shape = core.tables.shape;
    Tally tally{target};
    add_sequencer(tally, shape);
    const unsigned quicker =
        std::min(shape.latency(), core.logic ? core.logic->ports.latency : shape.latency());
    add_delay(tally, (9.0 * shape.lanes) + 1, core.ports.latency - quicker);

    // The high bits of a block's number are decoded once for all blocks.
    if (shape.reloadable) tally.luts += tally.gate(18);

    auto memory = core.tables.memories.begin();
    add_memory(tally, *memory++, shape.reloadable);
    for (const UnitShape& unit : shape.units) {
        add_walker(tally, shape.format, unit);
        add_memory(tally, *memory++, shape.reloadable);
        if (shape.format.encoding == Encoding::succinct) add_memory(tally, *memory++, shape.reloadable);
        add_collectors(tally, shape, unit, add_memory(tally, *memory++, shape.reloadable));
    }
    return tally.total();
}

Resources table_top_cost(const TableCore& core, const Target& target) {
    table_cost::Tally tally{target};
    if (core.ports.clocks_per_beat > 1)
        tally.luts = tally.ffs = bits_to_number(core.ports.clocks_per_beat) + 2;
    if (core.ports.reloadable) {
        tally.luts += tally.by_family(55, 70, 80);
        tally.ffs += 95;
        add_memory(tally, core.tables.memories.back(), true);
    }
    return tally.total();
}

unsigned table_loop_levels(const table::Shape& shape, const Target& target) {
    const unsigned choice_bits_in_lut = target.lut_inputs >= 6 ? 2 : 1;
    unsigned levels = 0;
    for (std::size_t index = 0; index < shape.units.size(); ++index) {
        const table::UnitShape& unit = shape.units[index];
        const unsigned bank_bits =
            bits_to_number(tile(row_memory(shape, index), target, shape.reloadable).banks);
        unsigned own = 1;
        if (unit.skip_bits() > 0) own = 1 + (bits_to_number(2 * std::uint64_t{unit.skip_bits()}) + 1) / 2;
        if (shape.format.encoding == Encoding::succinct) own = unit.digit_bits + 2 - choice_bits_in_lut;
        levels = std::max(levels, own + ((bank_bits + choice_bits_in_lut - 1) / choice_bits_in_lut));
    }
    return levels;
}

}  // namespace weft
