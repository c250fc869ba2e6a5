#include "frontend/snort/subject_edges.hpp"

#include <algorithm>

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

}  // namespace weft::snort
