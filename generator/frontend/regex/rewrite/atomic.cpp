#include "frontend/regex/rewrite/atomic.hpp"

#include <algorithm>
#include <span>

#include "frontend/regex/rewrite/trim.hpp"

namespace weft::regex {
namespace {

/// No input has matches of both at one place, as their first bytes, or those of a fixed prefix, differ.
bool exclude_each_other(const Tree& tree, NodeId left, NodeId right) {
    const auto parts = [&](const NodeId& id) {
        return tree[id].kind == Node::Kind::sequence ? std::span(tree[id].children) : std::span(&id, 1);
    };
    const std::span<const NodeId> lefts = parts(left);
    const std::span<const NodeId> rights = parts(right);
    for (std::size_t i = 0; i < std::min(lefts.size(), rights.size()); ++i) {
        const Summary& one = tree[lefts[i]].summary;
        const Summary& other = tree[rights[i]].summary;
        if (one.min_length == 0 || other.min_length == 0) return false;
        if ((one.first & other.first).empty()) return true;
        if (one.max_length != 1 || other.max_length != 1) return false;
    }
    return false;
}

/// The node has at most one match at any place, so there is nothing to prefer.
bool has_one_match(const Tree& tree, NodeId id) {
    const Node& node = tree[id];
    if (node.summary.min_length == node.summary.max_length) return true;
    if (node.kind == Node::Kind::repeat && node.min != node.max) return false;
    for (std::size_t i = 0; i < node.children.size(); ++i) {
        const NodeId child = node.children[i];
        const Summary& part = tree[child].summary;
        if (node.kind == Node::Kind::sequence && i + 1 < node.children.size()) {
            // A run that is followed by a byte outside its class can stop in one place only.
            const Summary& next = tree[node.children[i + 1]].summary;
            if (part.run && next.min_length > 0 && (part.alphabet & next.first).empty()) continue;
        }
        if (!has_one_match(tree, child)) return false;
        if (node.kind != Node::Kind::choice) continue;
        tree.check_size(i * i / 2, node.column);
        const auto excluded = [&](NodeId earlier) { return exclude_each_other(tree, earlier, child); };
        if (!std::ranges::all_of(std::span(node.children).first(i), excluded)) return false;
    }
    return true;
}

NodeId not_followed_by(Tree& tree, NodeId body) {
    return tree.look(Node::Kind::ahead, true, trim_far_end(tree, body, Node::Kind::ahead), tree[body].column);
}

std::optional<NodeId> preferred_of_choice(Tree& tree, const Node& node) {
    std::vector<NodeId> branches;
    for (std::size_t i = 0; i < node.children.size(); ++i) {
        tree.check_size(i * i / 2, node.column);
        const std::optional<NodeId> own = preferred_match(tree, node.children[i]);
        if (!own) return std::nullopt;
        std::vector<NodeId> parts;
        for (const NodeId earlier : std::span(node.children).first(i)) {
            if (!exclude_each_other(tree, earlier, node.children[i]))
                parts.push_back(not_followed_by(tree, earlier));
        }
        parts.push_back(*own);
        branches.push_back(tree.sequence(parts));
    }
    return tree.choice(branches);
}

/// Each round takes its own preferred match, unless a later round that must match can send the search back.
std::optional<NodeId> preferred_of_repeat(Tree& tree, const Node& node) {
    const NodeId body = node.children[0];
    if (node.lazy && node.min == 0) return tree.empty();
    if (node.min > 1 && !has_one_match(tree, body)) return std::nullopt;
    // A round that matches nothing ends a loop, which the forms below do not express.
    if (tree[body].summary.min_length == 0 && node.max > 1) return std::nullopt;
    const std::optional<NodeId> round = preferred_match(tree, body);
    if (!round) return std::nullopt;
    if (node.lazy || node.min == node.max) return tree.repeat(*round, node.min, node.min);
    const NodeId stop = not_followed_by(tree, body);
    if (node.max == unbounded) return tree.sequence({tree.repeat(*round, node.min, unbounded), stop});
    return tree.choice({tree.repeat(*round, node.max, node.max),
                        tree.sequence({tree.repeat(*round, node.min, node.max - 1), stop})});
}

/// A part keeps its preferred match if the rest cannot fail, or could not follow any other match of it.
std::optional<NodeId> preferred_of_sequence(Tree& tree, const Node& node) {
    std::vector<NodeId> parts = node.children;
    bool rest_is_skippable = true;
    bool rest_consumes = false;
    SymbolSet rest_first;
    for (std::size_t i = parts.size(); i-- > 0;) {
        const Summary& part = tree[parts[i]].summary;
        const bool stop_is_forced = part.run && rest_consumes && (part.alphabet & rest_first).empty();
        if (!stop_is_forced && !has_one_match(tree, parts[i])) {
            const std::optional<NodeId> own =
                rest_is_skippable ? preferred_match(tree, parts[i]) : std::nullopt;
            if (!own) return std::nullopt;
            parts[i] = *own;
        }
        rest_is_skippable = rest_is_skippable && part.skippable;
        rest_consumes = rest_consumes || part.min_length > 0;
        rest_first = part.min_length > 0 ? part.first : part.first | rest_first;
    }
    return tree.sequence(parts);
}

}  // namespace

std::optional<NodeId> preferred_match(Tree& tree, NodeId body) {
    if (has_one_match(tree, body)) return body;
    const Node& node = tree[body];
    if (node.kind == Node::Kind::choice) return preferred_of_choice(tree, node);
    return node.kind == Node::Kind::repeat ? preferred_of_repeat(tree, node)
                                           : preferred_of_sequence(tree, node);
}

}  // namespace weft::regex
