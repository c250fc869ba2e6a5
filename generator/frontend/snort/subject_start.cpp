#include "frontend/snort/subject_start.hpp"

namespace weft::snort {

using regex::Node;
using regex::NodeId;

bool looks_before_subject(const regex::Tree& tree, NodeId node, std::uint64_t distance) {
    const Node& part = tree[node];
    if (!part.summary.looks) return false;
    if (part.kind == Node::Kind::behind) {
        const std::uint32_t reach = tree[part.children[0]].summary.max_length;
        if (reach > distance) return true;
        distance -= reach;
    }
    for (const NodeId child : part.children) {
        if (looks_before_subject(tree, child, distance)) return true;
        if (part.kind == Node::Kind::sequence) distance += tree[child].summary.min_length;
    }
    return false;
}

NodeId at_subject_start(regex::Tree& tree, NodeId node) {
    const Node& part = tree[node];
    if (!part.summary.looks || (part.kind == Node::Kind::repeat && part.max > 1)) return node;
    if (part.kind == Node::Kind::behind) {
        if (tree[part.children[0]].summary.min_length == 0) return node;
        return part.negated ? tree.empty() : tree.never();
    }
    std::vector<NodeId> children = part.children;
    for (NodeId& child : children) {
        child = at_subject_start(tree, child);
        if (part.kind == Node::Kind::sequence && tree[child].summary.max_length > 0) break;
    }
    return tree.with_children(part, std::move(children));
}

}  // namespace weft::snort
