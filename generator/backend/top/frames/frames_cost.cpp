#include "backend/top/frames/frames_cost.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "backend/top/encoder/encoder_cost.hpp"
#include "backend/top/frames/header_checks.hpp"
#include "backend/top/shared_costs.hpp"
#include "netlist/cost/memories.hpp"
#include "netlist/schedule/registers.hpp"

// These are counted from the cells' structure. None of it has a rate of its own that `make refit` would fit.
namespace weft {
namespace {

constexpr unsigned extension_stages = 6;

/// The lanes at which a header can begin.
unsigned header_places(unsigned bytes) {
    return bytes / std::gcd(bytes, 4U);
}

/// The registers that the beats run down. A stretch that no stage reads may become a shift register.
void add_parser_line(Tally& tally, unsigned bytes) {
    const auto add = [&](unsigned lanes, std::initializer_list<unsigned> stretches) {
        for (const unsigned length : stretches)
            tally.counted += delay_line_cost(8 * lanes, length, tally.target);
    };
    const unsigned unread = bytes % 4 == 0 ? bytes / 2 : 0;
    add(bytes - unread, {1, 1, 4, 2, 2, 2, 2, 2, 3, 3});
    add(unread, {1, 18, 3});
    tally.counted += delay_line_cost(bytes + 1, 21, tally.target);
    tally.ffs += bytes + 46;
}

/// The link's, the extensions' and the transport's stages, without the fields that only checks read.
void add_parser_stages(Tally& tally, unsigned bytes) {
    constexpr unsigned picked_bits = (16 * extension_stages) + 52;
    // Mostly adders, and comparisons with constants.
    const Target& target = tally.target;
    const double control = target.adders == Adders::lut_pairs ? 1350 : target.lut_inputs < 6 ? 1150 : 1050;
    tally.luts += control + tally.multiplexers(picked_bits * (header_places(bytes) - 1));
    tally.ffs += 1050 + (52.0 / bytes) + (bytes % 2 * 8 * extension_stages);
}

void add_cutter(Tally& tally, unsigned bytes) {
    const unsigned beat = 9 * bytes;
    const unsigned shift_bits = bits_to_number(header_places(bytes));
    const unsigned stages = std::max((shift_bits + 1) / 2, 1U);
    const double width = beat * (stages + (stages > 1 ? 0.25 : 0));
    tally.ffs += (2 * beat) + width;
    tally.luts += (2.5 * bytes) + tally.multiplexers(width * (shift_bits == 1 ? 1 : shift_bits == 0 ? 0 : 3));
}

void add_fields(Tally& tally, const CheckNetwork& network, unsigned bytes) {
    for (std::size_t index = 0; index < frame_field_forms.size(); ++index) {
        const FrameField field = field_after({}, index);
        const double bits = std::popcount(network.bits_read(field));
        const bool is_picked = field >= FrameField::tcp_flags && field < FrameField::icmp_type;
        const bool is_captured = field >= FrameField::ttl && field < FrameField::source_port;
        tally.ffs += bits * (is_captured ? 2.5 : is_picked ? 5 : 4);
        if (is_captured) tally.luts += bits * std::ceil(tally.multiplexers(2));
        if (is_picked) tally.luts += tally.multiplexers(bits * (header_places(bytes) - 1));
    }
}

void add_check_network(Tally& tally, const CheckNetwork& network) {
    for (std::size_t index = 1; index < network.gates.size(); ++index) {
        // A gate with few inputs shares a wide LUT with its neighbours.
        const CheckGate& gate = network.gates[index];
        const auto inputs = static_cast<double>(gate.bits.size() + gate.inputs.size());
        tally.luts += network.registers[index] > 0 ? 1 : (inputs - 1) / (tally.target.lut_inputs - 1);
        tally.counted += delay_line_cost(1, network.registers[index], tally.target);
    }
    tally.ffs += static_cast<double>(network.passes.size());
}

void add_header_mask(Tally& tally, const CorePorts& core, const InputPlan& input, const EncoderPlan& plan) {
    const HeaderChecks& checks = *core.frames;
    add_beat_delay(tally, 1, checks.network.latency, false);
    add_beat_delay(tally, 1, input.outcome_wait, input.is_in_luts);
    add_ram(tally, input.frame_address_bits, static_cast<unsigned>(checks.tests.size()),
            input.has_frames_in_luts);
    tally.luts += 2 * (tally.counter(input.frame_address_bits) + 1);
    tally.ffs += 2 * input.frame_address_bits;
    std::size_t ffs = core.end_zero.size() + plan.offset_bits + 4 +
                      (core.lanes * (checks.live_outputs + score_port_bits(core) + core.coding.key_bits + 1));
    for (const std::vector<std::uint32_t>& layer : checks.layers) ffs += layer.size();
    tally.ffs += static_cast<double>(ffs);
}

void add_frame_ends(Tally& tally, const InputPlan& input) {
    constexpr unsigned length_bits = 32;
    add_lane_count(tally, input.bytes, std::max(bits_to_number(input.bytes), 2U) - 1);
    tally.counted += delay_line_cost(input.count_bits(), 19, tally.target);
    add_queue(tally, input.frame_address_bits, length_bits + 1, {.is_in_luts = input.has_frames_in_luts});
    tally.luts += (3 * length_bits) + input.frame_address_bits;
    tally.ffs += length_bits + input.frame_address_bits + 7;
}

}  // namespace

unsigned parser_lut_levels(unsigned bytes, const Target& target) {
    const unsigned choices = bits_to_number(header_places(bytes));
    // After the multiplexer, the length is scaled by its header's kind, added to, and masked.
    return target.lut_inputs < 6 ? 3 + choices : 2 + ((choices + 1) / 2);
}

void add_frames(Tally& tally, const CorePorts& core, const InputPlan& input, const EncoderPlan& plan) {
    add_parser_line(tally, input.bytes);
    add_parser_stages(tally, input.bytes);
    add_cutter(tally, input.bytes);
    add_frame_ends(tally, input);
    if (!masks_matches(core)) return;
    add_fields(tally, core.frames->network, input.bytes);
    add_check_network(tally, core.frames->network);
    add_header_mask(tally, core, input, plan);
}

}  // namespace weft
