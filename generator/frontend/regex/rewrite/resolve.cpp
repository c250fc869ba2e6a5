#include "frontend/regex/rewrite/resolve.hpp"

#include "automaton/utf8_bytes.hpp"
#include "frontend/regex/rewrite/atomic.hpp"
#include "frontend/regex/rewrite/split_captures.hpp"
#include "frontend/regex/rewrite/trim.hpp"
#include "frontend/regex/rewrite/utf8.hpp"

namespace weft::regex {
namespace {

/// Which way a part may err, if it cannot be exact.
enum class Aim : std::uint8_t {
    wider,
    narrower,       ///< Under a negative assertion.
    text,           ///< Wider, and all that it could have captured: its assertions held somewhere else.
    caseless_text,  ///< The same, in either case.
};

bool is_text(Aim aim) {
    return aim == Aim::text || aim == Aim::caseless_text;
}

class Resolver {
public:
    Resolver(Tree& tree, const Pattern& pattern)
        : tree_(tree), pattern_(pattern), uses_open_(pattern.groups.size()) {}

    NodeId resolve(NodeId id, Aim aim) {
        const Node& node = tree_[id];
        if (node.kind == Node::Kind::bytes && aim != Aim::caseless_text) return id;
        tree_.check_depth(++depth_, node.column);
        tree_.check_size(++steps_, node.column);
        const NodeId result = resolve_by_kind(node, aim);
        --depth_;
        return result;
    }

private:
    NodeId resolve_by_kind(const Node& node, Aim aim) {
        switch (node.kind) {
            case Node::Kind::bytes: return tree_.bytes(either_case(node.symbols), node.column);
            case Node::Kind::characters: {
                const bool fold = aim == Aim::caseless_text;
                return utf8_node(tree_, fold ? any_case(node.characters) : node.characters, node.column);
            }
            case Node::Kind::group: return resolve(node.children[0], aim);
            case Node::Kind::ahead:
            case Node::Kind::behind: return assertion(node, aim);
            case Node::Kind::atomic: return atomic(node, aim);
            case Node::Kind::reference: return reference(node, aim);
            case Node::Kind::call: return call(node, aim);
            case Node::Kind::opaque:
                widen(node.name,
                      {"unsupported-construct", "a " + node.name + " cannot be built", node.column});
                return aim == Aim::narrower ? tree_.never() : resolve(node.children[0], aim);
            default: break;
        }
        std::vector<NodeId> children = node.children;
        for (NodeId& child : children) child = resolve(child, aim);
        const NodeId result = tree_.with_children(node, std::move(children));
        return tree_[result].kind == Node::Kind::sequence ? without_idle_assertions(result) : result;
    }

    /// By any of the rules of case that the pattern may switch to.
    [[nodiscard]] Characters any_case(const Characters& set) const {
        return fold_case(set, {.ucp = true}) | fold_case(set, pattern_.flags);
    }

    [[nodiscard]] SymbolSet either_case(const SymbolSet& symbols) const {
        if (!pattern_.flags.ucp) return symbols.caseless();
        std::vector<CharacterRange> members;
        for (char32_t byte = 0; byte < SymbolSet::alphabet_size; ++byte) {
            if (symbols.contains(byte)) members.push_back({byte, byte});
        }
        return any_case(Characters(std::move(members))).bytes();
    }

    void widen(const std::string& what, const Remark& why_not) {
        tree_.widen(what, why_not);
        ++inexact_parts_;
    }

    /// Drops each `(?!x)` before a part that cannot begin as x does, however long x may be.
    NodeId without_idle_assertions(NodeId sequence) {
        if (!tree_[sequence].summary.looks) return sequence;
        const std::vector<NodeId>& parts = tree_[sequence].children;
        std::vector<NodeId> kept;
        for (const NodeId id : parts) {
            const Summary& next = tree_[id].summary;
            while (next.min_length > 0 && !kept.empty()) {
                const Node& last = tree_[kept.back()];
                if (last.kind != Node::Kind::ahead || !last.negated) break;
                const Summary& banned = tree_[last.children[0]].summary;
                if (banned.min_length == 0 || !(banned.first & next.first).empty()) break;
                kept.pop_back();
            }
            kept.push_back(id);
        }
        return kept.size() == parts.size() ? sequence : tree_.sequence(kept);
    }

    NodeId assertion(const Node& node, Aim aim) {
        if (is_text(aim)) return tree_.empty();
        if (node.negated) aim = aim == Aim::wider ? Aim::narrower : Aim::wider;
        return tree_.with_children(node, {trim_far_end(tree_, resolve(node.children[0], aim), node.kind)});
    }

    NodeId atomic(const Node& node, Aim aim) {
        const std::size_t inexact_before = inexact_parts_;
        const NodeId body = resolve(node.children[0], aim);
        if (is_text(aim)) return body;
        if (inexact_parts_ == inexact_before) {
            if (const std::optional<NodeId> exact = preferred_match(tree_, body)) return *exact;
        }
        widen("atomic group",
              {"atomic-group",
               "what this atomic or possessive form matches depends on the order of backtracking",
               node.column});
        return aim == Aim::narrower ? tree_.never() : body;
    }

    /// The group's body, or any text once `most_open` uses of the group are being written out.
    NodeId group_body(std::uint32_t number, NodeId body, Aim aim, unsigned most_open) {
        if (uses_open_[number] >= most_open) {
            return aim == Aim::narrower ? tree_.never() : tree_.gap(0, unbounded, tree_[body].column);
        }
        ++uses_open_[number];
        const NodeId result = resolve(body, aim);
        --uses_open_[number];
        return result;
    }

    NodeId reference(const Node& node, Aim aim) {
        widen("back-reference", back_reference_remark(node));
        if (aim == Aim::narrower) return tree_.never();
        const Aim text = node.caseless || aim == Aim::caseless_text ? Aim::caseless_text : Aim::text;
        std::vector<NodeId> languages;
        for (const std::uint32_t number : groups_used(pattern_, node)) {
            for (const NodeId body : pattern_.groups[number])
                languages.push_back(group_body(number, body, text, 1));
        }
        return tree_.choice(languages);
    }

    NodeId call(const Node& node, Aim aim) {
        constexpr unsigned levels_written_out = 2;
        const std::uint32_t number = groups_used(pattern_, node)[0];
        if (uses_open_[number] > 0) {
            widen("recursion",
                  {"recursion", "recursion needs a stack, which an automaton lacks", node.column});
        }
        return group_body(number, pattern_.groups[number][0], aim, levels_written_out);
    }

    Tree& tree_;
    const Pattern& pattern_;
    std::vector<unsigned> uses_open_;
    std::size_t depth_ = 0;
    std::size_t steps_ = 0;
    std::size_t inexact_parts_ = 0;
};

}  // namespace

NodeId resolve(Tree& tree, const Pattern& pattern) {
    const NodeId root = Resolver(tree, pattern).resolve(split_captures(tree, pattern), Aim::wider);
    if (!pattern.flags.utf8 || tree[root].summary.min_length > 0) return root;
    // An empty match lies between characters.
    const NodeId continuation = tree.bytes(continuation_bytes());
    return tree.sequence(
        {tree.choice({tree.record_start(), tree.look(Node::Kind::ahead, true, continuation)}), root});
}

NodeId resolve_without_assertions(Tree& tree, const Pattern& pattern) {
    return Resolver(tree, pattern).resolve(split_captures(tree, pattern), Aim::text);
}

}  // namespace weft::regex
