#include "backend/top/shared_costs.hpp"

#include <algorithm>
#include <bit>

#include "backend/top/top_plan.hpp"
#include "netlist/cost/memories.hpp"

namespace weft {

void add_lane_count(Tally& tally, unsigned bytes, unsigned stages) {
    for (unsigned stage = 0, groups = (bytes + 3) / 4; stage < stages; ++stage, groups = (groups + 1) / 2) {
        const unsigned bits = groups * std::min<unsigned>(3 + stage, std::bit_width(bytes));
        tally.ffs += bits;
        if (stage + 1 < bits_to_number(bytes)) tally.add("lane_count.sum", bits);
    }
}

void add_beat_delay(Tally& tally, unsigned width, unsigned depth, bool is_in_luts) {
    constexpr unsigned most_registers = 6;
    tally.ffs += depth <= most_registers ? depth * width : width;
    if (depth <= most_registers) return;
    const unsigned address_bits = bits_to_number(depth);
    add_ram(tally, address_bits, width, is_in_luts);
    tally.ffs += (2 * address_bits) + 2;
    tally.add("beat_delay.pointer", (2 * tally.counter(address_bits)) + 3);
}

}  // namespace weft
