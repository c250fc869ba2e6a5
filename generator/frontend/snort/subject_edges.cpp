#include "frontend/snort/subject_edges.hpp"

#include <algorithm>

#include "frontend/regex/rewrite/resolve.hpp"

namespace weft::snort {

using regex::Node;
using regex::NodeId;

bool reaches_edge(const regex::Tree& tree, NodeId node, Node::Kind side, bool is_one_line) {
    const Node& part = tree[node];
    const auto reaches = [&](NodeId child) { return reaches_edge(tree, child, side, is_one_line); };
    if (part.children.empty()) return false;
    if (part.kind == Node::Kind::group || part.kind == Node::Kind::choice)
        return std::ranges::all_of(part.children, reaches);
    if (part.kind == Node::Kind::sequence)
        return reaches(side == Node::Kind::behind ? part.children.front() : part.children.back());
    if (part.kind != side || !part.negated) return false;
    const auto is_any_byte = [&](NodeId id) {
        return tree[id].kind == Node::Kind::bytes &&
               (tree[id].symbols | SymbolSet::of(is_one_line ? "\n" : "")).full();
    };
    const Node& banned = tree[part.children[0]];
    return banned.kind == Node::Kind::choice ? std::ranges::any_of(banned.children, is_any_byte)
                                             : is_any_byte(part.children[0]);
}

NodeId resolve_with_end(regex::Tree& tree, const regex::Pattern& pattern, NodeId end) {
    const Node& whole = tree[pattern.root];
    const auto part_at = [&](NodeId root) {
        regex::Pattern part = {.root = root, .flags = pattern.flags, .groups = pattern.groups};
        part.groups[0] = {root};
        return part;
    };
    if (!pattern.uses.empty() || !whole.summary.looks)
        return regex::resolve_without_assertions(tree, pattern);
    if (whole.kind == Node::Kind::ahead && reaches_edge(tree, pattern.root, Node::Kind::ahead, true))
        return end;
    std::vector<NodeId> parts = whole.children;
    if (whole.kind == Node::Kind::group || whole.kind == Node::Kind::choice) {
        for (NodeId& part : parts) part = resolve_with_end(tree, part_at(part), end);
        return tree.choice(parts);
    }
    if (whole.kind != Node::Kind::sequence) return regex::resolve_without_assertions(tree, pattern);
    const NodeId last = resolve_with_end(tree, part_at(parts.back()), end);
    parts.pop_back();
    return tree.sequence({regex::resolve_without_assertions(tree, part_at(tree.sequence(parts))), last});
}

}  // namespace weft::snort
