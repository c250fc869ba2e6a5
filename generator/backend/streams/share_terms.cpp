#include "backend/streams/share_terms.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace weft {
namespace {

/// The LUTs that an AND of `operands` takes, with a part-filled one counted in part.
double filled_luts(const Fabric& fabric, std::size_t operands) {
    return static_cast<double>(operands - 1) / (fabric.target.lut_inputs - 1);
}

/// In LUTs a lane: a node that several others read at different delays needs its own chain of registers.
double chain_cost(const Fabric& fabric, std::size_t readers) {
    constexpr double pipelining = 0.2;
    constexpr double each_reader = 0.5;
    constexpr double whole_chain = 3;
    return pipelining + (std::min(whole_chain, each_reader * static_cast<double>(readers)) / fabric.lanes);
}

/// Operands `start` to `start + length` of a node.
struct Occurrence {
    std::uint64_t hash;
    std::uint32_t product;
    std::uint32_t start;
};

class PhraseFinder {
public:
    PhraseFinder(StreamGraph& graph, std::span<const Stream> roots, std::size_t length)
        : graph_(graph), length_(length) {
        const std::vector<bool> needed = are_needed(graph, roots);
        for (std::uint32_t id = 0; id < needed.size(); ++id) {
            const StreamNode& node = graph.nodes[id];
            if (!needed[id] || node.kind != StreamNode::Kind::all_of || node.function.inputs.size() < length)
                continue;
            products_.push_back({id, node.function.inputs, std::vector<bool>(node.function.inputs.size())});
            for (std::uint32_t start = 0; start + length <= node.function.inputs.size(); ++start) {
                const std::span phrase = std::span(node.function.inputs).subspan(start, length);
                if (phrase.front().delay - phrase.back().delay > longest_phrase) continue;
                std::uint64_t hash = 0;
                for (const Stream operand : phrase)
                    hash = mix(hash, operand.delayed(-phrase.back().delay).hash());
                occurrences_.push_back({hash, static_cast<std::uint32_t>(products_.size() - 1), start});
            }
        }
    }

    /// The most frequent phrases go first, and of those the leftmost, so that a long word is cut alike
    /// everywhere.
    bool extract_all() {
        drop_rare();
        std::ranges::stable_sort(occurrences_, {}, &Occurrence::hash);
        std::vector<std::span<const Occurrence>> phrases;
        for (auto from = occurrences_.begin(); from != occurrences_.end();) {
            const auto to = std::find_if(from, occurrences_.end(),
                                         [&](const Occurrence& at) { return at.hash != from->hash; });
            if (pays(to - from)) phrases.emplace_back(from, to);
            from = to;
        }
        std::ranges::sort(phrases, {}, [](std::span<const Occurrence> phrase) {
            return std::tuple(-std::ssize(phrase), phrase[0].product, phrase[0].start);
        });
        bool any = false;
        for (const std::span<const Occurrence> phrase : phrases) any |= extract(phrase);
        for (const Product& product : products_) rewrite(product);
        return any;
    }

private:
    static constexpr std::int32_t longest_phrase = 64;

    struct Product {
        std::uint32_t node;
        std::vector<Stream> operands;
        std::vector<bool> taken;
    };

    [[nodiscard]] bool pays(std::size_t uses) const {
        const Fabric& fabric = graph_.fabric;
        return uses > 1 &&
               static_cast<double>(uses) * filled_luts(fabric, length_) > 1 + chain_cost(fabric, uses);
    }

    /// Most phrases occur too seldom to pay. Counting them by a few bits of the hash spares sorting those.
    void drop_rare() {
        std::uint8_t enough = 2;
        while (!pays(enough)) ++enough;
        std::vector<std::uint8_t> counts(std::bit_ceil(4 * occurrences_.size()));
        const auto count = [&](const Occurrence& at) -> std::uint8_t& {
            return counts[at.hash & (counts.size() - 1)];
        };
        for (const Occurrence& at : occurrences_) {
            if (count(at) < enough) ++count(at);
        }
        std::erase_if(occurrences_, [&](const Occurrence& at) { return count(at) < enough; });
    }

    void mark(const Occurrence& at, bool taken) {
        std::fill_n(products_[at.product].taken.begin() + at.start, length_, taken);
    }

    bool extract(std::span<const Occurrence> phrase) {
        std::vector<Occurrence> usable;
        for (const Occurrence& at : phrase) {
            const std::vector<bool>& taken = products_[at.product].taken;
            if (taken[at.start] || taken[at.start + length_ - 1]) continue;
            mark(at, true);
            usable.push_back(at);
        }
        const bool worthwhile = pays(usable.size());
        for (const Occurrence& at : usable) {
            if (!worthwhile) {
                mark(at, false);
                continue;
            }
            Product& product = products_[at.product];
            const std::span operands = std::span(product.operands).subspan(at.start, length_);
            const Origin origin = graph_.labels[graph_.nodes[product.node].label].origin;
            const Stream shared = graph_.labelled({"shared", origin}, [&] {
                return graph_.all_of({operands.begin(), operands.end()});
            });
            // A node that is the whole phrase may itself be the one that is shared.
            if (shared.node != product.node) std::ranges::fill(operands, shared);
        }
        return worthwhile;
    }

    void rewrite(const Product& product) {
        std::vector<Stream>& operands = graph_.nodes[product.node].function.inputs;
        operands = product.operands;
        sort_operands(operands);
    }

    StreamGraph& graph_;
    std::size_t length_;
    std::vector<Product> products_;
    std::vector<Occurrence> occurrences_;
};

/// Dissolves the nodes that only ANDs read, where that is no dearer. With `shared_too` false, only those read
/// once.
void dissolve(StreamGraph& graph, std::span<const Stream> roots, bool shared_too) {
    const std::vector<std::uint32_t> order = needed_nodes(graph, roots);
    std::vector<std::uint32_t> uses = use_counts(graph, roots);
    std::vector<std::vector<std::uint32_t>> readers(graph.nodes.size());
    const Fabric& fabric = graph.fabric;
    // Room that is left in a LUT is sometimes used by its reader, and sometimes not.
    const auto luts = [&](std::size_t operands) {
        const double filled = filled_luts(fabric, operands);
        return (filled + std::ceil(filled)) / 2;
    };
    const auto operands_of = [&](std::uint32_t id) -> std::vector<Stream>& {
        return graph.nodes[id].function.inputs;
    };
    const auto pays = [&](std::uint32_t id) {
        const std::size_t size = operands_of(id).size();
        if (size == 1) return true;
        if (graph.labels[graph.nodes[id].label].role == strand_role) return false;
        // A decoder's own function of the low bits fills a LUT with its row; apart, they would need that LUT
        // still.
        if (std::ranges::any_of(operands_of(id), [&](Stream operand) {
                return graph.nodes[operand.node].kind == StreamNode::Kind::table && uses[operand.node] == 1;
            }))
            return false;
        if (uses[id] == 1 || !shared_too) return uses[id] == 1;
        double growth = 0;
        for (const std::uint32_t reader : readers[id])
            growth += luts(operands_of(reader).size() + size - 1) - luts(operands_of(reader).size());
        return growth <= std::ceil(filled_luts(fabric, size));
    };

    // Readers come first, so each node is judged once they are final.
    for (auto id = order.rbegin(); id != order.rend(); ++id) {
        if (graph.nodes[*id].kind != StreamNode::Kind::all_of) continue;
        if (readers[*id].size() != uses[*id] || !pays(*id)) readers[*id] = {*id};
        for (const Stream operand : operands_of(*id)) {
            uses[operand.node] += static_cast<std::uint32_t>(readers[*id].size() - 1);
            if (!operand.inverted)
                readers[operand.node].insert(readers[operand.node].end(), readers[*id].begin(),
                                             readers[*id].end());
        }
        for (const std::uint32_t reader : readers[*id]) {
            if (reader == *id) continue;
            std::vector<Stream>& operands = operands_of(reader);
            const auto use = std::ranges::find(operands, *id, &Stream::node);
            const std::int32_t delay = use->delay;
            operands.erase(use);
            for (const Stream operand : operands_of(*id)) operands.push_back(operand.delayed(delay));
        }
    }
    for (const std::uint32_t id : order) {
        if (graph.nodes[id].kind == StreamNode::Kind::all_of) sort_operands(operands_of(id));
    }
}

}  // namespace

void share_terms(StreamGraph& graph, std::span<const Stream> roots) {
    dissolve(graph, roots, false);
    for (std::size_t length = graph.fabric.target.lut_inputs; length >= 2; --length) {
        for (int round = 0; round < 3 && PhraseFinder(graph, roots, length).extract_all(); ++round) continue;
    }
    dissolve(graph, roots, true);
}

}  // namespace weft
