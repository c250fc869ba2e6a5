#include "backend/streams/long_delays.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "netlist/schedule/registers.hpp"

namespace weft {
namespace {

/// Beats of a delay that stay in flip-flops, for the scheduler to use and because block RAM is slow to read.
constexpr unsigned spare_beats = 4;

std::uint64_t blocks_for(unsigned width, unsigned address_bits, const Target& target) {
    const std::uint64_t words = std::uint64_t{1} << address_bits;
    const std::uint64_t deepest =
        std::min<std::uint64_t>(words, target.block_ram.bits / target.block_ram.narrowest);
    const std::uint64_t block_width =
        std::min<std::uint64_t>(target.block_ram.widest, target.block_ram.bits / deepest);
    return (words / deepest) * ((width + block_width - 1) / block_width);
}

Instance delay_ram(unsigned width, unsigned beats, const Target& target) {
    const auto address_bits = static_cast<unsigned>(std::bit_width(beats - 1));
    return {.name = "delay_ram",
            .parameters = {{"WIDTH", width}, {"ADDRESS_BITS", address_bits}, {"DELAY", beats}},
            .inputs = {{"in", width}},
            .outputs = {{"out", width}},
            .clocked = true,
            .latency = beats,
            .cost = {.luts = 2 * address_bits,
                     .ffs = address_bits,
                     .bram18 = blocks_for(width, address_bits, target)}};
}

Instance delay_line(unsigned width, unsigned beats, const Target& target) {
    return {.name = "delay_line",
            .parameters = {{"WIDTH", width}, {"DEPTH", beats}},
            .inputs = {{"in_data", width}},
            .outputs = {{"out_data", width}},
            .clocked = true,
            .latency = beats,
            .lut_levels = 0,
            .cost = delay_line_cost(width, beats, target)};
}

}  // namespace

std::vector<Instance> cheapest_delay(unsigned width, unsigned beats, const Target& target) {
    const Instance line = delay_line(width, beats, target);
    if (target.shift_register_depth > 0) return {line};
    // Block RAM is slow to read, so flip-flops follow it.
    const Instance ram = delay_ram(width, beats - 1, target);
    const Instance after = delay_line(width, 1, target);
    if (area_in_luts(line.cost, target) <= area_in_luts(ram.cost + after.cost, target)) return {line};
    return {ram, after};
}

void store_long_delays(StreamGraph& graph, std::span<const Stream> roots) {
    const Target& target = graph.fabric.target;
    const unsigned lanes = graph.fabric.lanes;
    if (target.shift_register_depth > 0) return;

    std::map<std::pair<std::uint32_t, unsigned>, Stream> stored;
    for (const std::uint32_t id : needed_nodes(graph, roots)) {
        if (graph.nodes[id].kind != StreamNode::Kind::table) continue;
        for (std::size_t i = 0; i < graph.nodes[id].function.inputs.size(); ++i) {
            const Stream operand = graph.nodes[id].function.inputs[i];
            if (operand.delay < static_cast<std::int32_t>(4 * spare_beats * lanes)) continue;
            const Instance ram = delay_ram(lanes, (operand.delay / lanes) - spare_beats, target);
            if (ram.latency * lanes < ram.cost.bram18 * target.block_ram.worth_in_ffs) continue;

            // The RAM's result is the same stream, but the scheduler knows that it comes late.
            const auto [entry, is_new] = stored.try_emplace({operand.node, ram.latency});
            if (is_new) {
                graph.label({"delay", graph.labels[graph.nodes[id].label].origin});
                entry->second = graph.block({{operand.node}}, 1,
                                            [=](NetlistBuilder& builder, const std::vector<Bus>& in) {
                                                return std::vector<Bus>{builder.instantiate(ram, in[0])};
                                            })[0];
            }
            graph.nodes[id].function.inputs[i] = operand.through(entry->second);
        }
    }
}

}  // namespace weft
