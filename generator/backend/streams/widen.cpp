#include "backend/streams/widen.hpp"

#include "backend/streams/lanes.hpp"

namespace weft {
namespace {

void add_input_ports(std::vector<Bus>& lanes, unsigned width, NetlistBuilder& builder) {
    builder.label({"input"});
    lanes[0] = Bus(width);
    lanes[StreamGraph::first().node] = builder.input("first", 1);
    lanes[StreamGraph::first().node].resize(width);
    lanes[StreamGraph::kept().node] = builder.input("keep", width);
    const Bus data = builder.input("data", width * StreamGraph::byte_bits);
    for (unsigned bit = 0; bit < data.size(); ++bit) {
        lanes[StreamGraph::data_bit(bit % StreamGraph::byte_bits).node].push_back(data[bit]);
    }
}

}  // namespace

std::vector<Bus> widen(const StreamGraph& graph, std::span<const Stream> roots, NetlistBuilder& builder) {
    const auto width = static_cast<std::int32_t>(graph.fabric.lanes);
    std::vector<Bus> lanes(graph.nodes.size());
    std::unordered_map<std::uint32_t, std::vector<Bus>> block_results;
    add_input_ports(lanes, width, builder);
    const auto wire = [&](Stream stream, std::int32_t lane) {
        return lane_at(lanes[stream.node], lane - stream.delay).inverted_if(stream.inverted);
    };
    const auto buses = [&](std::span<const Stream> streams) {
        std::vector<Bus> result;
        for (const Stream stream : streams) {
            result.emplace_back();
            for (std::int32_t lane = 0; lane < width; ++lane) result.back().push_back(wire(stream, lane));
        }
        return result;
    };

    const std::vector<std::uint32_t> order = needed_nodes(graph, roots);
    for (const std::uint32_t id : order) {
        const StreamNode& node = graph.nodes[id];
        const std::vector<Stream>& operands = node.function.inputs;
        Label label = graph.labels[node.label];
        label.in_step = node.kind == StreamNode::Kind::table;
        builder.label(std::move(label));
        if (node.kind == StreamNode::Kind::block)
            block_results[id] = graph.wideners[node.index](builder, buses(operands));
        if (node.kind == StreamNode::Kind::result) lanes[id] = block_results[operands[0].node][node.index];
        for (std::int32_t lane = 0; lane < width; ++lane) {
            if (node.kind == StreamNode::Kind::forward) lanes[id].push_back(builder.forward());
            if (node.kind != StreamNode::Kind::table) continue;
            Bus inputs;
            for (const Stream operand : operands) inputs.push_back(wire(operand, lane));
            lanes[id].push_back(builder.lut(node.function.table, std::move(inputs)));
        }
    }
    for (const std::uint32_t id : order) {
        if (graph.nodes[id].kind != StreamNode::Kind::forward) continue;
        for (std::int32_t lane = 0; lane < width; ++lane)
            builder.bind(lanes[id][lane], wire(graph.nodes[id].function.inputs[0], lane));
    }
    return buses(roots);
}

}  // namespace weft
