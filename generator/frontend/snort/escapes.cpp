#include "frontend/snort/escapes.hpp"

#include <utility>

namespace weft::snort {
namespace {

constexpr std::string_view hex_digits = "0123456789abcdef";
constexpr std::string_view path_ends = "?#";

/// A byte as itself, or as a percent sign, up to `padding` bytes of `%25` or `%u00`, and two digits.
NodeId escaped_byte(Tree& tree, SymbolSet symbols, std::uint32_t padding, std::uint32_t column) {
    if (symbols.contains(' ')) symbols.insert('+');
    SymbolSet high;
    SymbolSet low;
    for (unsigned i = 0; i < symbols.size(); ++i) {
        high.insert(hex_digits[symbols.nth(i) / 16]);
        low.insert(hex_digits[symbols.nth(i) % 16]);
    }
    const NodeId escape =
        tree.sequence({tree.literal("%", false, column),
                       tree.repeat(tree.bytes(SymbolSet::of("025uU"), column), 0, padding),
                       tree.bytes(high.caseless(), column), tree.bytes(low.caseless(), column)});
    return tree.choice({tree.bytes(symbols, column), escape});
}

/// A run, or a large class, stays one state: a longer run of a larger class.
NodeId escaped_run(Tree& tree, const Node& run) {
    const SymbolSet escapes = (SymbolSet::of(hex_digits) | SymbolSet::of("%u+")).caseless();
    return run_of(tree, run.summary.alphabet | escapes, run.summary.min_length, run.column);
}

NodeId uri_byte(Tree& tree, const SymbolSet& symbols, std::uint32_t column) {
    constexpr std::uint32_t padding = 3;
    const NodeId detour = run_of(tree, ~SymbolSet::of(" \n"), 0, column);
    if (symbols.contains('/')) {
        // One slash is what is left of `//`, `/./` and `/detour/../`.
        const NodeId slash = escaped_byte(tree, symbols | SymbolSet::single('\\'), padding, column);
        return tree.sequence({slash, tree.repeat(tree.sequence({detour, slash}), 0, 1)});
    }
    const NodeId itself = escaped_byte(tree, symbols, padding, column);
    if (!has_any(symbols, path_ends)) return itself;
    // Nothing is left of `/.` and `/detour/..` at the end of a path.
    const NodeId last_steps = tree.sequence({tree.bytes(SymbolSet::of("/\\%"), column), detour});
    return tree.sequence({tree.repeat(last_steps, 0, 1), itself});
}

}  // namespace

bool has_any(const SymbolSet& symbols, std::string_view bytes) {
    return !(symbols & SymbolSet::of(bytes)).empty();
}

NodeId run_of(Tree& tree, const SymbolSet& symbols, std::uint32_t least, std::uint32_t column) {
    return tree.repeat(tree.bytes(symbols, column), least, regex::unbounded);
}

bool is_one_letter(const Node& run) {
    return run.kind == Node::Kind::bytes && run.symbols.size() <= 2;
}

NodeId with_runs_changed(Tree& tree, NodeId node, const std::function<NodeId(NodeId)>& change) {
    const Node& part = tree[node];
    if (part.summary.run) return change(node);
    if (part.kind == Node::Kind::ahead) return node;
    std::vector<NodeId> children = part.children;
    for (NodeId& child : children) child = with_runs_changed(tree, child, change);
    return tree.with_children(part, std::move(children));
}

NodeId with_classes_changed(Tree& tree, NodeId node, SymbolSet (*change)(const SymbolSet&)) {
    const Node& part = tree[node];
    if (part.kind == Node::Kind::bytes) return tree.bytes(change(part.symbols), part.column);
    std::vector<NodeId> children = part.children;
    for (NodeId& child : children) child = with_classes_changed(tree, child, change);
    return tree.with_children(part, std::move(children));
}

NodeId as_in_form(Tree& tree, NodeId node) {
    return with_runs_changed(tree, node, [&](NodeId id) {
        const Node& run = tree[id];
        return is_one_letter(run) ? escaped_byte(tree, run.symbols, 0, run.column) : escaped_run(tree, run);
    });
}

NodeId as_in_plain_uri(Tree& tree, NodeId node) {
    const SymbolSet alphanumerics = SymbolSet::range('a', 'z').caseless() | SymbolSet::range('0', '9');
    return with_runs_changed(tree, node, [&](NodeId id) {
        const Node& run = tree[id];
        const SymbolSet& symbols = run.summary.alphabet;
        if (!(symbols & alphanumerics).empty()) {
            const NodeId in_line = tree.bytes(symbols & ~SymbolSet::single('\n'), run.column);
            return tree.repeat(in_line, run.summary.min_length, run.summary.max_length);
        }
        if (SymbolSet::of("-._~/?&=").includes(symbols)) return id;
        return run.kind == Node::Kind::bytes ? escaped_byte(tree, symbols, 0, run.column)
                                             : escaped_run(tree, run);
    });
}

NodeId as_in_uri(Tree& tree, NodeId node) {
    return with_runs_changed(tree, node, [&](NodeId id) {
        const Node& run = tree[id];
        const bool has_slash = run.summary.alphabet.contains('/');
        const bool ends_path = has_any(run.summary.alphabet, path_ends);
        if (is_one_letter(run) && !(has_slash && ends_path)) return uri_byte(tree, run.symbols, run.column);
        if (!has_slash && !ends_path) return escaped_run(tree, run);
        return tree.gap(run.summary.min_length, regex::unbounded, run.column);
    });
}

}  // namespace weft::snort
