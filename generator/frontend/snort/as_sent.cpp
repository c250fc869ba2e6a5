#include "frontend/snort/as_sent.hpp"

#include <algorithm>
#include <utility>

#include "frontend/snort/escapes.hpp"
#include "frontend/snort/headers.hpp"

namespace weft::snort {
namespace {

constexpr std::string_view c_spaces = " \t\n\v\f\r";

SymbolSet in_either_case(const SymbolSet& symbols) {
    return symbols.caseless();
}

SymbolSet with_label_lengths(const SymbolSet& symbols) {
    return symbols.contains('.') ? symbols | SymbolSet::range(1, 63) : symbols;
}

/// A dot that a match begins with may be left out.
NodeId with_first_dot_optional(Tree& tree, NodeId node) {
    const Node& part = tree[node];
    const regex::Summary& summary = part.summary;
    if (!summary.first.contains('.')) return node;
    if (summary.run) {
        return tree.repeat(tree.bytes(summary.alphabet, part.column), std::max(summary.min_length, 1U) - 1,
                           summary.max_length);
    }
    std::vector<NodeId> children = part.children;
    for (NodeId& child : children) {
        const bool holds_a_byte = tree[child].summary.min_length > 0;
        child = with_first_dot_optional(tree, child);
        if (part.kind == Node::Kind::sequence && holds_a_byte) break;
    }
    return tree.with_children(part, std::move(children));
}

/// White space may come before each byte or, if `only_at_spaces`, before white space.
NodeId with_more_spaces(Tree& tree, NodeId node, bool only_at_spaces) {
    const SymbolSet spaces = SymbolSet::of(c_spaces);
    return with_runs_changed(tree, node, [&](NodeId id) {
        const Node& run = tree[id];
        if (only_at_spaces && !has_any(run.summary.alphabet, c_spaces)) return id;
        if (only_at_spaces || run.kind != Node::Kind::bytes) {
            return run_of(tree, run.summary.alphabet | spaces, run.summary.min_length, run.column);
        }
        return tree.sequence({run_of(tree, spaces, 0, run.column), id});
    });
}

/// A node that matches a buffer if `node` matches it after the transform, or before.
NodeId undone(Tree& tree, NodeId node, Transform transform) {
    switch (transform) {
        case Transform::change_case: return with_classes_changed(tree, node, in_either_case);
        case Transform::add_dot: return with_first_dot_optional(tree, node);
        case Transform::strip_spaces: return with_more_spaces(tree, node, false);
        case Transform::compress_spaces: return with_more_spaces(tree, node, true);
        case Transform::decode_escapes: return as_in_form(tree, node);
    }
    return node;
}

NodeId spelled(Tree& tree, NodeId node, const Buffer& buffer) {
    const Encoding& encoding = buffer.encoding;
    if (buffer.escapes_unsafe_bytes) return as_in_plain_uri(tree, node);
    if (encoding.caseless) node = with_classes_changed(tree, node, in_either_case);
    if (encoding.layout == Layout::labels) return with_classes_changed(tree, node, with_label_lengths);
    if (encoding.layout == Layout::slice) return encoding.escaped ? as_in_uri(tree, node) : node;
    return as_in_header(tree, node, encoding);
}

}  // namespace

std::vector<NodeId> as_sent(Tree& tree, NodeId node, const Buffer& buffer) {
    if (buffer.is_payload()) return {node};
    for (std::size_t i = buffer.transforms.size(); i-- > 0;) {
        // A name's first label has a length byte before it too, which stands for the added dot.
        const bool is_sent =
            buffer.transforms[i] == Transform::add_dot && buffer.encoding.layout == Layout::labels;
        if (!is_sent) node = undone(tree, node, buffer.transforms[i]);
    }
    std::vector<NodeId> parts = buffer.has_lines() ? parts_within_lines(tree, node) : std::vector{node};
    for (NodeId& part : parts) part = spelled(tree, part, buffer);
    return parts;
}

}  // namespace weft::snort
