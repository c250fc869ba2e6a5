#include "frontend/regex/look_ahead/factors.hpp"

#include <algorithm>

namespace weft::regex {

std::optional<Factors> factors_of(Tree& tree, NodeId root) {
    const Node& whole = tree[root];
    if (whole.kind != Node::Kind::sequence || whole.summary.max_length == 0) return std::nullopt;
    const std::vector<NodeId>& parts = whole.children;
    const auto takes_bytes = [&](NodeId id) { return tree[id].summary.max_length > 0; };
    const auto body = std::ranges::find_if(parts, takes_bytes);
    const auto tail = std::find_if(parts.rbegin(), parts.rend(), takes_bytes).base();
    std::vector<NodeId> near;
    std::vector<NodeId> far;
    for (auto part = parts.begin(); part != body; ++part)
        (tree[*part].summary.looks_far ? far : near).push_back(*part);
    if (far.empty()) return std::nullopt;

    Factors factors = {{}, tree.sequence(near), whole.summary.first, whole.summary.alphabet};
    factors.roots.push_back(tree.sequence({factors.anchor, tree.sequence({body, parts.end()})}));
    const NodeId rest = tree.repeat(tree.bytes(factors.alphabet, whole.column), 0, unbounded);
    const NodeId text = tree.repeat(tree.sequence({tree.bytes(factors.first, whole.column), rest}),
                                    std::min(whole.summary.min_length, 1U), 1);
    const NodeId ending = tree.sequence({tail, parts.end()});
    for (const NodeId look : far)
        factors.roots.push_back(tree.sequence({factors.anchor, look, text, ending}));
    return factors;
}

}  // namespace weft::regex
