#include "frontend/regex/rewrite/split_captures.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <span>

namespace weft::regex {
namespace {

using Words = std::set<std::string>;

constexpr std::size_t most_words = 10;
constexpr std::size_t longest_word = 64;
constexpr std::size_t most_groups_split = 32;
/// No split makes a rule more than this many times as large as it was written.
constexpr std::uint64_t most_growth = 12;

std::optional<Words> concatenations(const Words& heads, const Words& tails) {
    Words words;
    for (const std::string& head : heads) {
        for (const std::string& tail : tails) {
            if (head.size() + tail.size() > longest_word) return std::nullopt;
            words.insert(head + tail);
        }
    }
    return words.size() <= most_words ? std::optional(words) : std::nullopt;
}

/// All that a plain node without assertions matches, if that is little.
std::optional<Words> few_words(const Tree& tree, NodeId id) {
    const Node& node = tree[id];
    if (!node.summary.plain || node.summary.looks || node.summary.max_length > longest_word ||
        node.symbols.size() > most_words || node.max > longest_word) {
        return std::nullopt;
    }
    Words words;
    if (node.kind == Node::Kind::sequence || (node.kind == Node::Kind::repeat && node.min == 0)) words = {""};
    for (unsigned i = 0; i < node.symbols.size(); ++i)
        words.emplace(1, static_cast<char>(node.symbols.nth(i)));
    for (const NodeId child : node.children) {
        const std::optional<Words> part = few_words(tree, child);
        if (!part) return std::nullopt;
        std::optional<Words> longer = node.kind == Node::Kind::sequence ? concatenations(words, *part) : part;
        if (node.kind == Node::Kind::sequence) words.clear();
        for (std::uint32_t rounds = 1;; ++rounds) {
            if (!longer) return std::nullopt;
            if (rounds >= node.min) words.insert(longer->begin(), longer->end());
            if (rounds >= node.max) break;
            longer = concatenations(*longer, *part);
        }
    }
    return words.size() <= most_words ? std::optional(words) : std::nullopt;
}

/// Splits on one group.
class CaptureSplitter {
public:
    CaptureSplitter(Tree& tree, const Pattern& pattern, std::uint32_t number, Words words)
        : tree_(tree), pattern_(pattern), number_(number), words_(std::move(words)) {}

    /// Splits each sequence that has the group as a part of its own, from there to its last reference. Those
    /// references see no other capture of the group.
    NodeId split(NodeId id) {
        const Node& node = tree_[id];
        // Splitting changes the order of preference, which matters within an atomic group.
        if (node.summary.plain || node.kind == Node::Kind::atomic) return id;
        std::vector<NodeId> parts = node.children;
        const auto group = std::ranges::find_if(parts, [&](NodeId part) {
            return tree_[part].kind == Node::Kind::group && tree_[part].number == number_;
        });
        if (node.kind != Node::Kind::sequence || group == parts.end()) {
            for (NodeId& part : parts) part = split(part);
            return parts == node.children ? id : tree_.with_children(node, std::move(parts));
        }
        auto end = parts.end();
        while (end != group + 1 && !refers(*(end - 1))) --end;
        if (end == group + 1) return id;
        std::vector<NodeId> branches;
        for (const std::string& word : words_) {
            std::vector<NodeId> branch = {tree_.literal(word, false, tree_[*group].column)};
            for (const NodeId part : std::span(group + 1, end)) branch.push_back(substitute(part, word));
            branches.push_back(tree_.sequence(branch));
        }
        *group = tree_.choice(branches);
        parts.erase(group + 1, end);
        return tree_.sequence(parts);
    }

private:
    [[nodiscard]] bool is_reference(const Node& node) const {
        return node.kind == Node::Kind::reference && groups_used(pattern_, node) == std::vector{number_};
    }

    [[nodiscard]] bool refers(NodeId id) const {
        const Node& node = tree_[id];
        return !node.summary.plain &&
               (is_reference(node) ||
                std::ranges::any_of(node.children, [&](NodeId child) { return refers(child); }));
    }

    NodeId substitute(NodeId id, const std::string& word) {
        const Node& node = tree_[id];
        if (is_reference(node)) return tree_.literal(word, node.caseless, node.column);
        if (node.summary.plain) return id;
        std::vector<NodeId> parts = node.children;
        for (NodeId& part : parts) part = substitute(part, word);
        return parts == node.children ? id : tree_.with_children(node, std::move(parts));
    }

    Tree& tree_;
    const Pattern& pattern_;
    std::uint32_t number_;
    Words words_;
};

}  // namespace

NodeId split_captures(Tree& tree, const Pattern& pattern) {
    std::set<std::uint32_t, std::greater<>> referred;
    for (const NodeId use : pattern.uses) {
        if (tree[use].kind != Node::Kind::reference) continue;
        tree.widen("back-reference", back_reference_remark(tree[use]));
        referred.insert(groups_used(pattern, tree[use])[0]);
    }
    NodeId root = pattern.root;
    if (pattern.flags.ucp || pattern.flags.utf8 || referred.size() > most_groups_split) return root;
    const std::uint64_t most_size = std::min<std::uint64_t>(most_growth * tree[root].summary.size,
                                                            tree.options().limits.max_expanded_size / 100);
    // From the right, so that a split finds the groups before it still in their sequence.
    for (const std::uint32_t number : referred) {
        if (pattern.groups[number].size() != 1 || tree[root].summary.size > most_size) continue;
        std::optional<Words> words = few_words(tree, pattern.groups[number][0]);
        if (!words) continue;
        const NodeId split = CaptureSplitter(tree, pattern, number, *std::move(words)).split(root);
        if (tree[split].summary.size <= most_size) root = split;
    }
    return root;
}

Remark back_reference_remark(const Node& reference) {
    return {"back-reference", "a back-reference needs a memory of the text, which an automaton lacks",
            reference.column};
}

}  // namespace weft::regex
