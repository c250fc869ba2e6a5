#include "netlist/cost/crowding.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <queue>

namespace weft {
namespace {

/// Taps that are fewer registers apart than this are read by the same LUTs.
constexpr std::int32_t mingling_depths = 4;

/// For each cell, the fewest registers between it and an input.
std::vector<std::int32_t> depths_of(const Netlist& netlist) {
    const PackedLists readers = fan_in(netlist).reversed();
    std::vector<std::int32_t> depths(netlist.cells.size(), -1);
    using Entry = std::pair<std::int32_t, CellId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> nearest;
    for (CellId id = 0; id < netlist.cells.size(); ++id) {
        if (netlist.cells[id].kind == Cell::Kind::input) nearest.emplace(0, id);
    }
    while (!nearest.empty()) {
        const auto [depth, id] = nearest.top();
        nearest.pop();
        if (depths[id] >= 0) continue;
        depths[id] = depth;
        for (const CellId reader : readers[id]) {
            const Cell& cell = netlist.cells[reader];
            if (depths[reader] >= 0) continue;
            const unsigned own =
                cell.kind == Cell::Kind::instance ? netlist.instances[cell.index].latency : 0;
            const std::int32_t delay = std::ranges::find(cell.function.inputs, id, &Wire::node)->delay;
            nearest.emplace(depth + delay + static_cast<std::int32_t>(own), reader);
        }
    }
    return depths;
}

}  // namespace

double crowding(const Netlist& netlist) {
    std::vector<std::pair<CellId, std::int32_t>> pins;
    double luts = 0;
    for (const Cell& cell : netlist.cells) {
        if (cell.kind != Cell::Kind::lut) continue;
        ++luts;
        for (const Wire wire : cell.function.inputs) pins.emplace_back(wire.node, wire.delay);
    }
    std::ranges::sort(pins);
    struct Layer {
        double pins = 0;
        double spans = 0;
    };
    std::map<std::int32_t, Layer> layers;
    const std::vector<std::int32_t> depths = depths_of(netlist);
    for (auto net = pins.begin(); net != pins.end();) {
        const auto end = std::upper_bound(net, pins.end(), *net);
        const auto readers = static_cast<double>(end - net);
        // A placer can put a net's only reader beside it.
        for (std::int32_t back = 0; back < mingling_depths; ++back) {
            Layer& layer = layers[depths[net->first] + net->second - back];
            layer = {layer.pins + readers, layer.spans + std::sqrt(readers) - 1};
        }
        net = end;
    }
    double most = 0;
    for (const auto& [depth, layer] : layers)
        most = std::max(most, layer.spans / std::sqrt(luts * layer.pins / static_cast<double>(pins.size())));
    // Each strand has half of the nets in half of the room.
    return has_strands(netlist) ? most / std::numbers::sqrt2 : most;
}

}  // namespace weft
