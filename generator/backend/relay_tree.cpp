#include "backend/relay_tree.hpp"

#include <fmt/format.h>

#include "backend/verilog/delay_line.hpp"
#include "netlist/schedule/registers.hpp"

namespace weft {
namespace {

using namespace fmt::literals;

constexpr std::size_t relay_readers = 6;
/// A part that would wait longer than this behind a relay gets another, on a later tap of the shared line.
constexpr unsigned longest_own_wait = 4;

unsigned beat_bits(unsigned lanes) {
    return (9 * lanes) + 1;
}

/// Leads from the node `parent`, where a beat has waited `waited`, to some parts: `parts_below` at most.
void add_branch(RelayTree& tree, std::span<const unsigned> waits, std::size_t parent, unsigned waited,
                std::size_t parts_below) {
    tree.nodes.push_back({parent, waits.front() - waited});
    const std::size_t node = tree.nodes.size() - 1;
    if (parts_below == 1) tree.leaves.push_back(node);
    const std::size_t each = parts_below / relay_readers;
    for (std::size_t first = 0; each > 0 && first < waits.size(); first += each)
        add_branch(tree, waits.subspan(first, std::min(each, waits.size() - first)), node, waits.front(),
                   each);
}

}  // namespace

RelayTree plan_relays(std::span<const unsigned> latencies) {
    RelayTree tree;
    if (latencies.size() == 1) return {.leaves = {0}};
    std::size_t parts_below = 1;
    for (tree.depth = 1; parts_below * relay_readers < latencies.size() && tree.depth < most_relays;
         ++tree.depth)
        parts_below *= relay_readers;

    std::vector<unsigned> waits;
    for (const unsigned latency : latencies) waits.push_back(latencies.front() - latency);
    std::vector<std::pair<std::span<const unsigned>, std::size_t>> branches;
    for (std::size_t first = 0, end = 0, waited = 0; first < waits.size(); first = end) {
        while (end < std::min(waits.size(), first + parts_below) &&
               waits[end] <= waits[first] + longest_own_wait)
            ++end;
        if (waits[first] > waited)
            tree.nodes.push_back({tree.nodes.size() - 1, static_cast<unsigned>(waits[first] - waited)});
        waited = waits[first];
        branches.emplace_back(std::span(waits).subspan(first, end - first), tree.nodes.size() - 1);
    }
    tree.first_relay = tree.nodes.size();
    for (const auto& [own, tap] : branches) add_branch(tree, own, tap, own.front(), parts_below);
    return tree;
}

Resources relay_cost(const RelayTree& tree, unsigned lanes, const Target& target) {
    Resources cost = {.ffs = (tree.nodes.size() - tree.first_relay) * beat_bits(lanes)};
    for (const RelayTree::Node& node : tree.nodes)
        cost += delay_line_cost(beat_bits(lanes), node.wait, target);
    return cost;
}

std::string relay_text(const RelayTree& tree, unsigned lanes, std::string_view top) {
    const unsigned bits = beat_bits(lanes);
    std::string text = fmt::format(
        "    wire enable_0 = enable;\n    wire [{}:0] beat_0 = {{first, keep, data}};\n", bits - 1);
    for (std::size_t node = 1; node < tree.nodes.size(); ++node) {
        const std::size_t parent = tree.nodes[node].parent;
        const unsigned wait = tree.nodes[node].wait;
        const bool is_relay = node >= tree.first_relay;
        const std::string from = fmt::format("beat_{}", parent);
        const std::string waited =
            wait == 0 ? from : fmt::format("{}_{}", is_relay ? "waited" : "beat", node);
        const auto add = [&](std::string_view form) {
            text += fmt::format(fmt::runtime(form), "top"_a = top, "node"_a = node, "parent"_a = parent,
                                "bits"_a = bits, "msb"_a = bits - 1, "waited"_a = waited);
        };
        add("\n    wire enable_{node};\n    wire [{msb}:0] beat_{node};\n");
        if (is_relay && wait > 0) add("    wire [{msb}:0] {waited};\n");
        if (wait > 0) {
            text += delay_line_text(
                {fmt::format("wait_{}", node), from, waited, bits, wait, fmt::format("enable_{}", parent)},
                top);
        }
        add(is_relay ? "    {top}_relay #(.WIDTH({bits}), .RELAY_ENABLE(RELAY_ENABLE)) relay_{node} (\n"
                       "        .clk(clk), .in_enable(enable_{parent}), .in_data({waited}), "
                       ".out_enable(enable_{node}), .out_data(beat_{node}));\n"
                     : "    assign enable_{node} = enable;\n");
    }
    return text;
}

}  // namespace weft
