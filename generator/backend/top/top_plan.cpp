#include "backend/top/top_plan.hpp"

#include <algorithm>
#include <bit>

#include "backend/top/frames/header_checks.hpp"

namespace weft {
namespace {

constexpr unsigned deepest_in_luts = 7;

/// They hold as many frames of the least size as are on their way when nothing stalls.
void plan_frame_queues(InputPlan& plan, const CorePorts& core, const Target& target) {
    constexpr unsigned shortest_frame = 60;
    constexpr unsigned spare_frames = 5;
    // The encoder gets more rings with more rules, and the feeder may hold a record back for as long as the
    // core then takes.
    const unsigned encoder_clocks = 56 + (6 * bits_to_number(1 + (core.rule_ids.size() / 256)));
    const unsigned clocks = plan.slack + (2 * plan.latency * core.clocks_per_beat) + encoder_clocks;
    const unsigned clocks_a_frame = std::max(((shortest_frame - 1) / plan.bytes) + 1, core.clocks_per_beat);
    plan.frame_address_bits =
        std::max(bits_to_number((clocks / clocks_a_frame) + spare_frames), target.habits.queue_address_bits);
    plan.has_frames_in_luts = core.spares_blocks && plan.frame_address_bits <= deepest_in_luts;
}

}  // namespace

InputPlan plan_input(const CorePorts& core, const Target& target, unsigned lane_bits) {
    constexpr unsigned spare_slots = 9;  // As weft_feeder asks.
    InputPlan plan = {.bytes = core.lanes * lane_bits / 8};
    const unsigned byte_bits = bits_to_number(plan.bytes);
    plan.has_packer = core.sparse_input && plan.bytes > 1;
    plan.slack = plan.has_packer ? 2 * byte_bits + 3 : 1;
    if (core.frames) plan.slack += parser_clocks;

    // A short beat is known to be a gap only on the next, which is one beat more than a match looks into.
    const bool sees_gaps = !plan.has_packer && plan.bytes > 1 && core.look_ahead > 0;
    const unsigned beats_in_doubt = sees_gaps ? 1 + (core.look_ahead + core.lanes - 2) / core.lanes : 0;
    plan.note_stages = std::max(std::max(byte_bits, 2U) - 1, beats_in_doubt + 1);
    plan.latency = std::max(core.latency - core.relays, plan.note_stages + 1);
    if (masks_matches(core)) {
        // The checks have as long as the payload takes through the feeder and the core.
        plan.latency = std::max({plan.latency, core.frames->network.latency, 3U});
        plan.outcome_wait = plan.latency - (core.relays == 0 ? 2 : 1);
    }
    plan.note_wait = plan.latency - (core.latency - core.relays);
    plan.relays_room = core.relays > 0 || core.can_be_busy;
    plan.queue_address_bits =
        std::max(bits_to_number(plan.latency + plan.slack + spare_slots), target.habits.queue_address_bits);
    plan.is_in_luts = core.spares_blocks && plan.queue_address_bits <= deepest_in_luts;
    if (core.frames) plan_frame_queues(plan, core, target);
    return plan;
}

EncoderPlan plan_encoder(const CorePorts& core, const Target& target, const InputPlan& input) {
    constexpr unsigned feeder_clocks = 2;
    const unsigned registers = (input.relays_room ? 1 : 0) + core.relays + (masks_matches(core) ? 1 : 0);
    return plan_encoder(core, target, input.bytes, feeder_clocks + registers);
}

std::size_t score_port_bits(const CorePorts& core) {
    std::size_t bits = 0;
    for (const ScoreField& field : core.scores) bits += field.bits;
    return bits;
}

unsigned bits_to_number(std::uint64_t count) {
    return static_cast<unsigned>(std::bit_width(count - 1));
}

}  // namespace weft
