#include "netlist/schedule/registers.hpp"

#include <algorithm>
#include <utility>

namespace weft {
namespace {

/// Synthesis tools leave shorter stretches as flip-flops.
constexpr std::uint32_t shortest_shift_register = 3;
/// From this length a shift register is the better choice even where flip-flops are to spare.
constexpr std::uint32_t longest_pinned_stretch = 24;

Resources stretch_cost(std::uint32_t length, Stretch::Style style, const Target& target) {
    if (style != Stretch::Style::shift_register) return {.ffs = length};
    // One stage over a whole number of LUTs goes into a flip-flop.
    const std::uint32_t spare = length % target.shift_register_depth == 1 ? 1 : 0;
    return {.luts = (length - spare + target.shift_register_depth - 1) / target.shift_register_depth,
            .ffs = spare};
}

void find_stretches(Netlist& netlist) {
    for (Cell& cell : netlist.cells) cell.registers.clear();
    const auto note = [&](Wire wire) {
        if (wire.delay <= 0) return;
        const auto depth = static_cast<std::uint32_t>(wire.delay);
        std::vector<Stretch>& stretches = netlist.cells[wire.node].registers;
        const auto place = std::ranges::lower_bound(stretches, depth, {}, &Stretch::depth);
        if (place == stretches.end() || place->depth != depth) stretches.insert(place, {depth});
    };
    for (const Cell& cell : netlist.cells) std::ranges::for_each(cell.function.inputs, note);
    for (const Output& output : netlist.outputs) std::ranges::for_each(output.bits, note);
}

}  // namespace

Resources plan_registers(Netlist& netlist, const Target& target) {
    find_stretches(netlist);
    Resources total;
    std::vector<std::pair<std::uint32_t, Stretch*>> candidates;
    for (Cell& cell : netlist.cells) {
        total += cell_cost(netlist, cell, target);
        std::uint32_t from = 0;
        for (Stretch& stretch : cell.registers) {
            const std::uint32_t length = stretch.depth - std::exchange(from, stretch.depth);
            if (length >= shortest_shift_register && target.shift_register_depth > 0)
                candidates.emplace_back(length, &stretch);
        }
    }
    std::ranges::stable_sort(candidates, std::greater(),
                             [](const auto& candidate) { return candidate.first; });
    for (const auto& [length, stretch] : candidates) {
        const bool ffs_are_scarce =
            static_cast<double>(total.ffs) > target.ffs_per_lut * static_cast<double>(total.luts + 1);
        const bool shift = ffs_are_scarce || length > longest_pinned_stretch;
        stretch->style = shift ? Stretch::Style::shift_register : Stretch::Style::pinned;
        total += stretch_cost(length, stretch->style, target);
        total.ffs -= length;
    }
    return total;
}

Resources cell_cost(const Netlist& netlist, const Cell& cell, const Target& target) {
    Resources cost;
    if (cell.kind == Cell::Kind::lut) cost.luts = 1;
    if (cell.kind == Cell::Kind::instance) cost = netlist.instances[cell.index].cost;
    std::uint32_t from = 0;
    for (const Stretch& stretch : cell.registers) {
        cost += stretch_cost(stretch.depth - std::exchange(from, stretch.depth), stretch.style, target);
    }
    return cost;
}

Resources total_cost(const Netlist& netlist, const Target& target) {
    Resources total;
    for (const Cell& cell : netlist.cells) total += cell_cost(netlist, cell, target);
    return total;
}

Resources delay_line_cost(std::uint32_t width, std::uint32_t length, const Target& target) {
    const bool shifts = length >= shortest_shift_register && target.shift_register_depth > 0;
    const Resources bit =
        stretch_cost(length, shifts ? Stretch::Style::shift_register : Stretch::Style::flip_flops, target);
    return {.luts = width * bit.luts, .ffs = width * bit.ffs};
}

}  // namespace weft
