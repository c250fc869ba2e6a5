#pragma once

#include <functional>
#include <vector>

#include "netlist/builder.hpp"

namespace weft {

class StreamGraph;

/// One bit for each position of the input, whatever the stride. Its delay is in positions.
/// Between records, and after a record's last byte in its beat, there may be positions that hold no byte.
using Stream = Tap<StreamGraph>;

/// Builds logic that depends on the stride. It is given the lanes of its operands and returns those of its
/// results.
using Widener = std::function<std::vector<Bus>(NetlistBuilder&, const std::vector<Bus>&)>;

struct StreamNode {
    enum class Kind : std::uint8_t {
        constant,
        input,
        all_of,  ///< Any number of operands. With inverted ones, read inverted, it is an OR.
        table,
        forward,  ///< Equal to its operand, which may depend on it.
        block,    ///< The widener `index`. Only result nodes read it.
        result,   ///< Result `index` of the block that is its operand.
    };
    Kind kind = Kind::constant;
    std::uint32_t index = 0;
    LabelId label = 0;
    Function<StreamGraph> function;
};

/// What the mapper is building for.
struct Fabric {
    Target target;
    unsigned lanes = 1;
    unsigned max_lut_levels = 1;
    /// With 2, the even and the odd letters of a long text are tested apart, so that the logic for them reads
    /// only every other lane. That makes two halves of it, each with far less wire. It must divide `lanes`.
    unsigned strands = 1;
};

/// Boolean logic over streams. Constants fold, and a node that exists already, at any delay, is reused.
class StreamGraph {
public:
    static constexpr unsigned byte_bits = 8;

    explicit StreamGraph(const Fabric& fabric);

    [[nodiscard]] static Stream data_bit(unsigned bit) { return {1 + bit}; }
    /// The position holds a byte.
    [[nodiscard]] static Stream kept() { return {1 + byte_bits}; }
    /// The position is the first of a record.
    [[nodiscard]] static Stream first() { return {2 + byte_bits}; }

    [[nodiscard]] Stream all_of(std::vector<Stream> operands);
    [[nodiscard]] Stream any_of(std::vector<Stream> operands);
    /// A function of up to six operands, whatever the size of the target's LUTs.
    [[nodiscard]] Stream table(TruthTable table, std::vector<Stream> operands);

    /// A stream to use before its value is made, for feedback. Every cycle must have a delay.
    /// Cycles made of AND and OR alone, with one operand of each AND on the cycle, stay fast at any stride.
    [[nodiscard]] Stream forward();
    void bind(Stream forward, Stream value);

    [[nodiscard]] std::vector<Stream> block(std::vector<Stream> operands, unsigned results, Widener widener);

    /// Sets the label of the nodes that are made from now on.
    void label(Label label);
    /// Calls `make` with `label` in force, and then goes back to the label before.
    template <typename Make>
    auto labelled(Label temporary, Make make) {
        const LabelId outer = current_label;
        const std::size_t nodes_before = nodes.size();
        label(std::move(temporary));
        auto made = make();
        if (nodes.size() == nodes_before) labels.pop_back();
        current_label = outer;
        return made;
    }

    // The passes over the graph rewrite these in place, keeping each node's value.
    Fabric fabric;
    std::vector<StreamNode> nodes;
    std::vector<Label> labels = {Label{}};
    std::vector<Widener> wideners;
    LabelId current_label = 0;

private:
    Stream add(StreamNode::Kind kind, Function<StreamGraph> function, std::uint32_t index = 0);
    Stream intern(StreamNode::Kind kind, Function<StreamGraph> function);

    FunctionIndex<StreamGraph> known_;
};

/// Oldest first, the order in which an all_of node keeps its operands.
void sort_operands(std::vector<Stream>& operands);

/// For each node, whether `roots` need it.
[[nodiscard]] std::vector<bool> are_needed(const StreamGraph& graph, std::span<const Stream> roots);

/// The strongly connected components of the nodes that `roots` need, each after those that it reads.
[[nodiscard]] PackedLists needed_components(const StreamGraph& graph, std::span<const Stream> roots);

/// The nodes that `roots` need, each after its operands, except that a forward may come before its own.
[[nodiscard]] std::vector<std::uint32_t> needed_nodes(const StreamGraph& graph,
                                                      std::span<const Stream> roots);

/// For each node, how many roots and operands of needed nodes read it.
[[nodiscard]] std::vector<std::uint32_t> use_counts(const StreamGraph& graph, std::span<const Stream> roots);

}  // namespace weft
