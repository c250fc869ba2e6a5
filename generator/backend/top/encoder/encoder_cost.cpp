#include "backend/top/encoder/encoder_cost.hpp"

#include <algorithm>
#include <cmath>

#include "netlist/cost/memories.hpp"
#include "netlist/schedule/registers.hpp"

// Each function adds the cost of the template, or the piece of the plan, that it is named after.
namespace weft {
namespace {

void add_picker(Tally& tally, double flags, double width, bool is_brisk) {
    tally.ffs += flags + width + 1;
    tally.add("picker.flag", ((is_brisk ? 3 : 2) * flags) + 2);
}

void add_stage(Tally& tally, double width, bool is_brisk) {
    tally.ffs += (is_brisk ? 2 : 1) * (width + 1);
    if (is_brisk) tally.add("stage.spare", width + 3);
}

/// Of the bits that it takes and of those that it gives, only so many are not constant.
void add_part_mux(Tally& tally, std::size_t parts, double taken, double given) {
    const auto choices = static_cast<double>(parts - 1);
    const double tree = std::max(given, (taken - given) / choices * std::ceil(tally.multiplexers(choices)));
    tally.add("part_mux.tree", tree);
    // What synthesis adds to shorten paths does not grow with a wide tree.
    tally.add("part_mux.copies", std::min(tree, 96.0) / 2);
}

void add_any(Tally& tally, unsigned width, unsigned fan, unsigned stages) {
    for (unsigned stage = 0; stage < stages; ++stage) {
        const unsigned folded = (width + fan - 1) / fan;
        tally.luts += std::min(folded, width - folded);
        tally.ffs += folded;
        width = folded;
    }
}

void add_network(Tally& tally, const OrNetwork& network, unsigned lanes) {
    for (const OrNetwork::Node& node : network.nodes()) {
        if (!node.inputs.empty()) tally.ffs += lanes;
        if (node.inputs.size() > 1) tally.luts += lanes;
    }
}

void add_bank(Tally& tally, const RingPlan& ring, const BankPlan& bank, unsigned lanes) {
    const auto stored = static_cast<unsigned>(bank.stored_planes() * lanes);
    const auto chosen = static_cast<unsigned>(bank.chosen_planes() * lanes);
    const unsigned tag = bank.has_tag ? ring.tag_bits : 0;
    add_ram(tally, ring.address_bits, stored + tag);
    tally.counted += delay_line_cost(tag, bank.stage, tally.target);
    tally.ffs += chosen + tag + ((ring.is_copied ? 2 : 1) * (ring.address_bits + ring.index_bits));
    tally.luts += 1 + tally.counter(ring.address_bits);
}

void add_ring(Tally& tally, const RingPlan& ring, const EncoderPlan& plan, unsigned lanes) {
    const auto parts = static_cast<unsigned>(ring.occupied.size());
    add_network(tally, ring.network, lanes);
    for (const auto& any : ring.occupied) add_any(tally, lanes, plan.or_fan, any ? ring.lane_stages : 0);
    std::size_t stored = 0;
    std::size_t chosen = 0;
    for (const BankPlan& bank : ring.banks) {
        add_bank(tally, ring, bank, lanes);
        stored += bank.stored_planes() * lanes;
        chosen += bank.chosen_planes() * lanes;
    }
    add_part_mux(tally, parts, static_cast<double>(stored), static_cast<double>(chosen));
    add_queue(tally, ring.address_bits, ring.address_bits + parts, {});
    add_picker(tally, parts, ring.address_bits, plan.is_brisk);
    tally.ffs += (5 * ring.address_bits) + parts + ring.survey + (2 * ring.index_bits) + 9;
    tally.add("ring.control", (3 * ring.address_bits) + (2 * tally.counter(ring.address_bits)) + 14);
}

void add_splitters(Tally& tally, const CorePorts& core, const EncoderPlan& plan) {
    // Synthesis drops the zeros that widen the rows, and the copies of the key.
    const auto live_bits = [&](std::size_t entries) {
        std::size_t planes = 0;
        for (const std::vector<std::string>& row : plan.last_rows) planes += row.size();
        return static_cast<double>(std::min(entries * plan.planes, planes * core.lanes) +
                                   (std::min<std::size_t>(entries, core.lanes) * core.coding.key_bits));
    };
    for (const SplitterPlan& step : plan.splitters) {
        const double part = live_bits(step.part_entries);
        add_stage(tally, step.tag_bits + step.index_bits + part, plan.is_brisk);
        if (step.index_bits == 0) continue;
        // The last step has no use for the match bits, beyond its flags.
        const double held =
            live_bits(step.entries) - (step.part_entries > 1 ? 0 : static_cast<double>(step.entries - 1));
        const auto parts = static_cast<double>(step.parts());
        add_picker(tally, parts, step.tag_bits + held, plan.is_brisk);
        add_part_mux(tally, step.parts(), held, part);
        tally.add("splitter.or", parts * tally.gate(static_cast<double>(step.part_entries)));
    }
}

void add_lookup(Tally& tally, const CorePorts& core, const EncoderPlan& plan) {
    const LookupPlan& lookup = plan.lookup;
    const auto words = static_cast<unsigned>(lookup.rules.size());
    if (!lookup.starts.empty()) {
        tally.ffs += 3 * lookup.index_bits;
        tally.add("lookup.index", 4 * lookup.index_bits);
    }
    if (!lookup.ids_are_consecutive && !core.reloadable)
        add_rom(tally, words, lookup.id_bits, lookup.is_in_luts);
    if (!lookup.bases_are_alike) add_rom(tally, words, plan.score_bits, lookup.is_in_luts);
    if (lookup.has_output_register) tally.ffs += lookup.id_bits;
}

void add_event_writer(Tally& tally, const EncoderPlan& plan) {
    constexpr unsigned end_bits = 64;
    const unsigned event_bits = end_bits + plan.lookup.id_bits + plan.score_bits;
    tally.ffs +=
        (2 * event_bits) + 15 + ((plan.lookup.stages() - 1) * (5 + plan.offset_bits + plan.field_bits));
    tally.luts += plan.score_bits;
    tally.add("event_writer.pages", 30 + tally.counter((2 * end_bits) - plan.offset_bits));
    if (plan.is_brisk) add_stage(tally, event_bits, true);
}

}  // namespace

void add_queue(Tally& tally, unsigned address_bits, unsigned width, QueueUse use) {
    add_ram(tally, address_bits, width, use.is_in_luts);
    tally.ffs += ((use.has_room ? 5 : 4) * address_bits) + 2;
    tally.add("queue.pointer", ((use.has_room ? 4 : 3) * address_bits) + (2 * tally.counter(address_bits)));
}

void add_encoder(Tally& tally, const CorePorts& core, const EncoderPlan& plan) {
    for (const RingPlan& ring : plan.rings) add_ring(tally, ring, plan, core.lanes);
    add_splitters(tally, core, plan);
    add_lookup(tally, core, plan);
    add_event_writer(tally, plan);
}

}  // namespace weft
