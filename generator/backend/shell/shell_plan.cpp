#include <algorithm>

#include "backend/shell/layout.hpp"
#include "backend/shell/shell.hpp"
#include "backend/top/top_plan.hpp"
#include "netlist/cost/memories.hpp"
#include "netlist/schedule/registers.hpp"

namespace weft {
namespace {

/// Of the slots of a weft_buffer, at most these are not filled before a frame is taken to be too long.
constexpr unsigned spare_buffer_slots = 48;

// Each of these adds the cost of the template that it is named after.

void add_buffer(Tally& tally, unsigned address_bits, unsigned width) {
    add_ram(tally, address_bits, width);
    tally.ffs += width + (4 * address_bits) + 4;
    tally.luts += address_bits + (2 * tally.counter(address_bits)) + (2 * tally.gate(2 * address_bits)) + 8;
}

void add_verdict(Tally& tally, unsigned ids) {
    tally.ffs += (68 * ids) + 6;
    tally.luts += (ids * (tally.gate(64) + 4)) + 4;
    tally.counted += delay_line_cost(4, ids, tally.target);
    for (unsigned depth = 1; depth < ids; ++depth) tally.counted += delay_line_cost(32, depth, tally.target);
}

void add_gate(Tally& tally, const ShellPlan& plan, unsigned beat_bits) {
    constexpr unsigned verdict_address_bits = 9;
    const unsigned verdict_bits = (32 * plan.options.ids) + 5;
    add_buffer(tally, plan.address_bits, beat_bits);
    add_buffer(tally, verdict_address_bits, verdict_bits);
    add_verdict(tally, plan.options.ids);
    // The top's intake has the same register for the data.
    tally.ffs +=
        beat_bits - (8 * plan.stride) + (2 * (beat_bits + verdict_bits)) + (2 * plan.address_bits) + 12;
    tally.luts += beat_bits + verdict_bits + (2 * tally.counter(plan.address_bits)) +
                  tally.gate(2 * plan.address_bits) + 20;
}

void add_counters(Tally& tally) {
    constexpr unsigned counters = 5;
    tally.ffs += (64 * (counters + 1)) + 5;
    tally.luts += (counters * tally.counter(64)) + tally.multiplexers((64 * counters) + 32) + 8;
}

void add_shell_bus(Tally& tally, bool is_reloadable) {
    tally.ffs += is_reloadable ? 100 : 60;
    tally.luts += is_reloadable ? 70 : 35;
}

}  // namespace

std::size_t ShellPlan::longest_frame() const {
    return ((std::size_t{1} << address_bits) - spare_buffer_slots) * stride;
}

ShellPlan plan_shell(const ShellOptions& options, const CorePorts& core, unsigned stride) {
    // The next frames come in while the longest waits for its verdict: through the parser, the input queue,
    // the core and the encoder.
    constexpr unsigned clocks_around_core = 160;
    const unsigned beats = ((jumbo_bytes + stride - 1) / stride) + (2 * core.latency) + clocks_around_core;
    constexpr unsigned shallowest_block = 9;
    return {options, stride, core.reloadable,
            std::max(bits_to_number(beats + spare_buffer_slots), shallowest_block)};
}

Resources shell_cost(const ShellPlan& plan, const Target& target) {
    unsigned beat_bits = 0;
    for (const ShellSignal& signal : shell_layout(plan.options, plan.stride).filtered.signals) {
        if (signal.name != "tvalid" && !signal.is_ready)
            beat_bits += static_cast<unsigned>(signal.width.bits);
    }
    Tally tally{target};
    add_gate(tally, plan, beat_bits);
    add_counters(tally);
    add_shell_bus(tally, plan.is_reloadable);
    return tally.total();
}

}  // namespace weft
