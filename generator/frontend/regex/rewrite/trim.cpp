#include "frontend/regex/rewrite/trim.hpp"

#include <algorithm>

namespace weft::regex {

NodeId trim_far_end(Tree& tree, NodeId body, Node::Kind side) {
    const Node& node = tree[body];
    if (node.summary.skippable) return tree.empty();
    if (node.summary.min_length == node.summary.max_length) return body;
    std::vector<NodeId> parts = node.children;
    if (node.kind == Node::Kind::choice) {
        for (NodeId& part : parts) part = trim_far_end(tree, part, side);
        return tree.choice(parts);
    }
    if (node.kind == Node::Kind::repeat) {
        parts.insert(parts.begin(), tree.repeat(parts[0], node.min - 1, node.min - 1));
    } else if (side == Node::Kind::behind) {
        std::ranges::reverse(parts);
    }
    while (tree[parts.back()].summary.skippable) parts.pop_back();
    parts.back() = trim_far_end(tree, parts.back(), side);
    if (side == Node::Kind::behind) std::ranges::reverse(parts);
    return tree.sequence(parts);
}

}  // namespace weft::regex
