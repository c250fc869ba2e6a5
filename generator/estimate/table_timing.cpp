#include "estimate/table_timing.hpp"

#include <algorithm>
#include <cmath>

#include "backend/table/memory.hpp"
#include "backend/top/top_plan.hpp"
#include "estimate/delay_model.hpp"

namespace weft {
namespace {

unsigned loop_levels(const table::Shape& shape, const table::UnitShape& unit, std::size_t banks,
                     const Target& target) {
    const unsigned choice_bits_in_lut = target.lut_inputs >= 6 ? 2 : 1;
    unsigned own = 1;
    if (unit.skip_bits() > 0) own = 1 + (bits_to_number(2 * std::uint64_t{unit.skip_bits()}) + 1) / 2;
    if (shape.format.encoding == Encoding::succinct) own = unit.digit_bits + 2 - choice_bits_in_lut;
    if (shape.quick_banks == 0 || banks == 1)
        return own + ((bits_to_number(banks) + choice_bits_in_lut - 1) / choice_bits_in_lut);
    // A level for each pair of banks, then an OR of those whose last level is the walker's first.
    return own + (banks == 2 ? 0 : (bits_to_number(((banks + 1) / 2) + 1) + 1) / 2);
}

/// What the distance among a table's blocks adds to its loop.
double spread_ns(const table::Shape& shape, std::size_t blocks, const Target& target) {
    constexpr unsigned far_readers = 16;
    const DelayModel& model = delay_model(target);
    if (target.family != Family::ice40)
        return model.routing(static_cast<std::uint32_t>(std::max<std::size_t>(far_readers, blocks)));
    // Its blocks stand in two columns. A ranker has a register between the way from them and the way back.
    const double per_doubling = shape.format.encoding == Encoding::succinct ? 0.55 : 1.1;
    return std::max(model.routing(far_readers), per_doubling * std::log2(static_cast<double>(blocks)));
}

}  // namespace

TableTiming table_timing(const table::Shape& shape, const Target& target) {
    const double block_to_out = by_family(target.family, 2.5, 2.2, 5.8);
    const DelayModel& model = delay_model(target);
    TableTiming worst;
    for (std::size_t index = 0; index < shape.units.size(); ++index) {
        const table::Tiling tiling = tile(row_memory(shape, index), target, shape.reloadable);
        const unsigned levels = loop_levels(shape, shape.units[index], tiling.banks, target);
        const double period = block_to_out + (levels * (model.routing(4) + model.lut)) +
                              spread_ns(shape, tiling.blocks(), target) + model.setup;
        worst = {std::max(worst.lut_levels, levels), std::max(worst.period_ns, period)};
    }
    return worst;
}

}  // namespace weft
