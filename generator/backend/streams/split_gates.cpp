#include "backend/streams/split_gates.hpp"

#include <algorithm>
#include <map>

namespace weft {
namespace {

/// Operands that lie further apart than this are joined by a delay line.
constexpr unsigned widest_gap_in_beats = 12;

/// An operand of an AND, or several that share a LUT.
struct Conjunct {
    Function<StreamGraph> function;
    double ready = 0;        ///< When its inputs are, in positions after the AND's own.
    Stream whole;            ///< The stream that is this function, if there is one yet.
    std::int32_t delay = 0;  ///< That of the newest operand in it.
};

class GateSplitter {
public:
    GateSplitter(StreamGraph& graph, std::span<const Stream> roots)
        : graph_(graph),
          uses_(use_counts(graph, roots)),
          ready_(graph.nodes.size()),
          lut_inputs_(graph.fabric.target.lut_inputs),
          lut_time_(static_cast<double>(graph.fabric.lanes) / graph.fabric.max_lut_levels),
          widest_gap_(static_cast<std::int32_t>(widest_gap_in_beats * graph.fabric.lanes)) {}

    void visit(std::uint32_t id) {
        graph_.current_label = graph_.nodes[id].label;
        if (graph_.nodes[id].kind == StreamNode::Kind::all_of) {
            Function<StreamGraph> root = split(graph_.nodes[id].function.inputs);
            graph_.nodes[id].kind = StreamNode::Kind::table;
            graph_.nodes[id].function = std::move(root);
        }
        ready_[id] = inputs_ready(graph_.nodes[id].function) +
                     (graph_.nodes[id].function.inputs.empty() ? 0 : lut_time_);
    }

private:
    using Queue = std::multimap<double, Conjunct>;

    [[nodiscard]] double inputs_ready(const Function<StreamGraph>& function) const {
        double ready = function.inputs.empty() ? 0 : -1e9;
        for (const Stream input : function.inputs) ready = std::max(ready, ready_[input.node] - input.delay);
        return ready;
    }

    [[nodiscard]] Conjunct closed(Stream stream, std::int32_t delay) const {
        return {{truth::input(0), {stream}}, ready_[stream.node] - stream.delay, stream, delay};
    }

    [[nodiscard]] Conjunct opened(Stream stream) const {
        Conjunct conjunct = closed(stream, stream.delay);
        const StreamNode& node = graph_.nodes[stream.node];
        const bool is_free = uses_[stream.node] == 1 || node.function.inputs.size() < 2;
        if (node.kind != StreamNode::Kind::table || !is_free) return conjunct;
        conjunct.function = inlined(conjunct.function, stream.node, node.function, lut_inputs_).value();
        conjunct.ready = inputs_ready(conjunct.function);
        return conjunct;
    }

    /// Gives a conjunct a LUT of its own.
    Conjunct close(const Conjunct& conjunct) {
        if (!conjunct.whole.is_constant()) return closed(conjunct.whole, conjunct.delay);
        const Stream made = graph_.table(conjunct.function.table, conjunct.function.inputs);
        if (made.node >= ready_.size()) ready_.push_back(conjunct.ready + made.delay + lut_time_);
        return closed(made, conjunct.delay);
    }

    bool join(Conjunct& bin, const Conjunct& other) const {
        // Across a long gap each input would need a delay line of its own.
        const bool both_single = bin.function.inputs.size() <= 1 && other.function.inputs.size() <= 1;
        if (!both_single && std::abs(bin.delay - other.delay) > widest_gap_ &&
            (bin.delay > other.delay ? bin : other).function.inputs.size() > 1)
            return false;
        std::vector<Stream> inputs = bin.function.inputs;
        const std::optional<TruthTable> table = table_over(other.function, inputs, lut_inputs_);
        if (!table) return false;
        bin = {{bin.function.table & *table, std::move(inputs)},
               std::max(bin.ready, other.ready),
               {},
               std::min(bin.delay, other.delay)};
        return true;
    }

    Function<StreamGraph> split(std::span<const Stream> operands) {
        Queue queue;
        const auto push = [&](Conjunct conjunct) { queue.emplace(conjunct.ready, std::move(conjunct)); };
        for (const Stream operand : operands) push(opened(operand));
        while (true) {
            Conjunct bin = std::move(queue.extract(queue.begin()).mapped());
            bin.function = simplified(bin.function);
            std::size_t passed_over = 0;
            for (auto next = queue.begin(); next != queue.end() && passed_over < lut_inputs_;) {
                const bool joined = join(bin, next->second);
                passed_over += joined ? 0 : 1;
                next = joined ? queue.erase(next) : std::next(next);
            }
            if (queue.empty()) return simplified(bin.function);
            // One of the two that do not fit together needs its own LUT, and the fuller one wastes less of
            // it.
            if (queue.begin()->second.function.inputs.size() > bin.function.inputs.size()) {
                push(close(queue.extract(queue.begin()).mapped()));
                push(std::move(bin));
            } else {
                push(close(bin));
            }
        }
    }

    StreamGraph& graph_;
    std::vector<std::uint32_t> uses_;
    std::vector<double> ready_;  ///< By node: how many positions after its own its value is ready.
    unsigned lut_inputs_;
    double lut_time_;
    std::int32_t widest_gap_;
};

}  // namespace

void split_gates(StreamGraph& graph, std::span<const Stream> roots) {
    GateSplitter splitter(graph, roots);
    for (const std::uint32_t id : needed_nodes(graph, roots)) splitter.visit(id);
}

}  // namespace weft
