#include <algorithm>

#include "backend/top/encoder/encoder_cost.hpp"
#include "backend/top/frames/frames_cost.hpp"
#include "backend/top/shared_costs.hpp"
#include "backend/top/top.hpp"
#include "backend/top/top_plan.hpp"
#include "netlist/schedule/registers.hpp"

// Each function adds the cost of the template that it is named after. Registers and RAM are counted, and so
// is logic whose structure survives synthesis.
namespace weft {
namespace {

void add_intake(Tally& tally, unsigned bytes) {
    tally.ffs += (9.25 * bytes) + 3;
    tally.add("intake.lane", 2 * bytes);
}

void add_packer(Tally& tally, unsigned bytes) {
    const unsigned steps = bits_to_number(bytes);
    const unsigned beat = 9 * bytes;
    const unsigned turn_registers = (steps + 1) / 2;
    add_lane_count(tally, bytes, steps);
    tally.ffs += (beat * (steps + turn_registers + 2)) + ((bytes + 4) * steps) + 1;
    tally.add("packer.slide", (beat * (steps - 1)) + 9 + ((bytes + 2) * steps));
    tally.add("packer.turn", beat * (steps + 2));
}

void add_feeder(Tally& tally, const InputPlan& input, unsigned gap_bits) {
    const unsigned beat = (9 * input.bytes) + 1 + gap_bits;
    const unsigned count_bits = bits_to_number(input.latency) + 1;
    add_queue(tally, input.queue_address_bits, beat, {.has_room = true, .is_in_luts = input.is_in_luts});
    tally.ffs += beat + count_bits + 8;
    tally.luts += input.bytes + 6;
    tally.add("feeder.countdown", count_bits);
}

void add_beat_notes(Tally& tally, const InputPlan& input, unsigned gap_bits) {
    add_lane_count(tally, input.bytes, input.note_stages);
    tally.ffs += (2 + (2 * gap_bits)) * input.note_stages;
    tally.add("beat_notes.stage", 2 * gap_bits * input.note_stages);
}

void add_position(Tally& tally, unsigned lanes, unsigned offset_bits) {
    tally.ffs += (2 * offset_bits) + lanes + 5;
    tally.luts += tally.counter(offset_bits) + 4;
    tally.add("position.lane", lanes * tally.gate(bits_to_number(lanes + 1) + 1));
}

void add_table_pacer(Tally& tally, unsigned clocks) {
    tally.ffs += bits_to_number(clocks) + 1;
    tally.luts += bits_to_number(clocks) + 2;
}

}  // namespace

Tally top_overhead(const CorePorts& core, const Target& target, unsigned lane_bits) {
    const InputPlan input = plan_input(core, target, lane_bits);
    const EncoderPlan plan = plan_encoder(core, target, input);
    // Synthesis drops the bit for a gap where there can be none.
    const unsigned gap_bits = input.bytes > 1 && !input.has_packer ? 1 : 0;

    Tally tally{target};
    input.has_packer ? add_packer(tally, input.bytes) : add_intake(tally, input.bytes);
    if (core.clocks_per_beat > 1) add_table_pacer(tally, core.clocks_per_beat);
    add_feeder(tally, input, gap_bits);
    tally.counted += delay_line_cost((9 * input.bytes) + 1, input.note_wait, target);
    add_beat_notes(tally, input, gap_bits);
    add_beat_delay(tally, input.note_bits() - 1 + gap_bits, input.note_delay(), input.is_in_luts);
    add_position(tally, core.lanes, plan.offset_bits);
    const unsigned key_bits = core.coding.key_bits * core.lanes;
    tally.counted += delay_line_cost(key_bits, input.latency, target);
    tally.counted += delay_line_cost(4 + key_bits + core.lanes + plan.offset_bits, core.relays, target);
    if (!core.end_zero.empty()) tally.counted += Resources{.luts = 2 + core.probes, .ffs = 1};
    if (core.frames) add_frames(tally, core, input, plan);
    add_encoder(tally, core, plan);
    return tally;
}

Resources encoder_cost(const CorePorts& core, const Target& target, unsigned lane_bits) {
    Tally tally{target};
    add_encoder(tally, core, plan_encoder(core, target, plan_input(core, target, lane_bits)));
    return tally.total();
}

}  // namespace weft
