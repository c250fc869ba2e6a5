#include "backend/streams/stream_graph.hpp"

#include <algorithm>
#include <tuple>

#include "support/sort_unique.hpp"

namespace weft {
namespace {

PackedLists operand_edges(const StreamGraph& graph, bool through_forwards) {
    PackedLists edges(graph.nodes.size());
    for (const StreamNode& node : graph.nodes) {
        edges.open();
        if (node.kind == StreamNode::Kind::forward && !through_forwards) continue;
        for (const Stream operand : node.function.inputs) edges.push(operand.node);
    }
    return edges;
}

std::vector<std::uint32_t> nodes_of(std::span<const Stream> streams) {
    std::vector<std::uint32_t> nodes;
    for (const Stream stream : streams) nodes.push_back(stream.node);
    return nodes;
}

}  // namespace

StreamGraph::StreamGraph(const Fabric& for_fabric) : fabric(for_fabric), nodes(1) {
    while (nodes.size() <= first().node) add(StreamNode::Kind::input, {});
}

Stream StreamGraph::all_of(std::vector<Stream> operands) {
    std::erase(operands, !Stream{});
    sort_operands(operands);
    const auto opposite = [](Stream left, Stream right) { return left == !right; };
    if (std::ranges::count(operands, Stream{}) > 0 ||
        std::ranges::adjacent_find(operands, opposite) != operands.end()) {
        return {};
    }
    if (operands.size() < 2) return operands.empty() ? !Stream{} : operands[0];
    return intern(StreamNode::Kind::all_of, {truth::zero, std::move(operands)});
}

Stream StreamGraph::any_of(std::vector<Stream> operands) {
    for (Stream& operand : operands) operand = !operand;
    return !all_of(std::move(operands));
}

Stream StreamGraph::table(TruthTable table, std::vector<Stream> operands) {
    Function<StreamGraph> function = simplified(Function<StreamGraph>{table, std::move(operands)});
    const bool inverted = (function.table & 1U) != 0;
    if (inverted) function.table = ~function.table;
    if (function.inputs.size() < 2)
        return (function.inputs.empty() ? Stream{} : function.inputs[0]).inverted_if(inverted);
    if (function.inputs.size() <= fabric.target.lut_inputs) {
        return intern(StreamNode::Kind::table, std::move(function)).inverted_if(inverted);
    }
    const auto last = static_cast<unsigned>(function.inputs.size() - 1);
    const Stream low = this->table(truth::cofactor(function.table, last, false), function.inputs);
    const Stream high = this->table(truth::cofactor(function.table, last, true), function.inputs);
    const TruthTable choice = (truth::input(0) & truth::input(1)) | (~truth::input(0) & truth::input(2));
    return this->table(choice, {function.inputs[last], high, low}).inverted_if(inverted);
}

Stream StreamGraph::forward() {
    return add(StreamNode::Kind::forward, {});
}

void StreamGraph::bind(Stream forward, Stream value) {
    nodes[forward.node].function.inputs = {value};
}

std::vector<Stream> StreamGraph::block(std::vector<Stream> operands, unsigned results, Widener widener) {
    const auto index = static_cast<std::uint32_t>(wideners.size());
    wideners.push_back(std::move(widener));
    const Stream node = add(StreamNode::Kind::block, {.inputs = std::move(operands)}, index);
    std::vector<Stream> streams;
    for (unsigned i = 0; i < results; ++i)
        streams.push_back(add(StreamNode::Kind::result, {.inputs = {node}}, i));
    return streams;
}

void StreamGraph::label(Label label) {
    current_label = static_cast<LabelId>(labels.size());
    labels.push_back(std::move(label));
}

Stream StreamGraph::add(StreamNode::Kind kind, Function<StreamGraph> function, std::uint32_t index) {
    nodes.push_back({kind, index, current_label, std::move(function)});
    return {static_cast<std::uint32_t>(nodes.size() - 1)};
}

Stream StreamGraph::intern(StreamNode::Kind kind, Function<StreamGraph> function) {
    const std::int32_t delay = factor_delay(function.inputs);
    const auto [node, is_new] = known_.enter(function, static_cast<std::uint32_t>(nodes.size()));
    if (is_new) add(kind, std::move(function));
    return {node, delay};
}

void sort_operands(std::vector<Stream>& operands) {
    sort_unique(operands,
                [](Stream stream) { return std::tuple(-stream.delay, stream.node, stream.inverted); });
}

std::vector<bool> are_needed(const StreamGraph& graph, std::span<const Stream> roots) {
    return reached(operand_edges(graph, true), nodes_of(roots));
}

PackedLists needed_components(const StreamGraph& graph, std::span<const Stream> roots) {
    return strong_components(operand_edges(graph, true), nodes_of(roots));
}

std::vector<std::uint32_t> needed_nodes(const StreamGraph& graph, std::span<const Stream> roots) {
    const PackedLists order =
        strong_components(operand_edges(graph, false), needed_components(graph, roots).items());
    return {order.items().begin(), order.items().end()};
}

std::vector<std::uint32_t> use_counts(const StreamGraph& graph, std::span<const Stream> roots) {
    std::vector<std::uint32_t> counts(graph.nodes.size());
    for (const Stream root : roots) ++counts[root.node];
    const std::vector<bool> needed = are_needed(graph, roots);
    for (std::uint32_t id = 0; id < needed.size(); ++id) {
        if (!needed[id]) continue;
        for (const Stream operand : graph.nodes[id].function.inputs) ++counts[operand.node];
    }
    return counts;
}

}  // namespace weft
