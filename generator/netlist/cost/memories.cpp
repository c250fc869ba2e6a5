#include "netlist/cost/memories.hpp"

#include <bit>
#include <cmath>

namespace weft {
namespace {

struct RamChoice {
    double price;
    double banks;
    Resources takes;
};

/// Chooses as Yosys' memory_libmap does. `best` is the memory as logic. Only block RAMs hold constants.
RamChoice cheapest_ram(const Target& target, unsigned depth, unsigned width, RamChoice best, bool is_constant,
                       bool is_in_luts) {
    for (const RamCell& cell : target.flow.rams) {
        const Resources& each = cell.takes;
        if (is_constant && each.bram18 == 0) continue;
        if (is_in_luts && each.luts == 0) continue;
        for (unsigned halvings = 0; halvings <= cell.halvings; ++halvings) {
            const unsigned cell_width = cell.width >> halvings;
            const double banks = std::ceil(static_cast<double>(depth) / (cell.depth << halvings));
            const unsigned cells = static_cast<unsigned>(banks) * ((width + cell_width - 1) / cell_width);
            // Logic costs too: to choose among banks, and the register that distributed RAM lacks.
            const double logic =
                (banks > 1 ? ((width * (banks - 1)) + banks) / 2 : 0) + (each.luts > 0 ? 2 : 0);
            const double price =
                (cells * (cell.price - cell.by_width)) + (banks * width * cell.by_width / cell_width) + logic;
            if (price < best.price)
                best = {
                    price,
                    banks,
                    {cells * each.luts, each.luts > 0 ? width : 0, cells * each.bram18, cells * each.uram}};
        }
    }
    return best;
}

}  // namespace

void add_ram(Tally& tally, unsigned address_bits, unsigned width, bool is_in_luts) {
    const unsigned depth = 1U << address_bits;
    const double words = depth;
    const RamChoice ram =
        cheapest_ram(tally.target, depth, width,
                     {words * width, words, {.ffs = (std::uint64_t{depth} + 1) * width}}, false, is_in_luts);
    tally.counted += ram.takes;
    if (ram.banks > 1)
        tally.add("ram.bank", ram.banks + (width * std::ceil(tally.multiplexers(ram.banks - 1))));
}

void add_rom(Tally& tally, unsigned words, unsigned width, bool is_in_luts) {
    const double luts_a_word = width / std::exp2(tally.target.lut_inputs);
    const unsigned depth = std::bit_ceil(words + 1);
    const RamChoice ram = cheapest_ram(tally.target, depth, width, {depth * luts_a_word}, true, is_in_luts);
    tally.counted += ram.takes;
    if (ram.takes.bram18 == 0) tally.add("rom.word", words * luts_a_word);
}

}  // namespace weft
