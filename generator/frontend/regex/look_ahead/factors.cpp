#include "frontend/regex/look_ahead/factors.hpp"

#include <algorithm>

namespace weft::regex {

std::optional<Factors> factors_of(Tree& tree, NodeId root) {
    const Node& whole = tree[root];
    if (whole.kind != Node::Kind::sequence) return std::nullopt;
    const std::vector<NodeId>& parts = whole.children;
    const auto takes_bytes = [&](NodeId id) { return tree[id].summary.max_length > 0; };
    const auto looks_far = [&](NodeId id) { return tree[id].summary.looks_far; };
    const auto look = std::ranges::find_if(parts, looks_far);
    const auto body = std::find_if(look, parts.end(), takes_bytes);
    const NodeId prefix = tree.sequence({parts.begin(), look});
    const Summary& before = tree[prefix].summary;
    if (body == look || body == parts.end() || before.min_length != before.max_length) return std::nullopt;
    std::vector<NodeId> front(parts.begin(), body);
    std::erase_if(front, looks_far);
    const NodeId anchor = tree.sequence({front.begin(), std::ranges::find_if(front, takes_bytes)});

    const NodeId own = tree.sequence({body, parts.end()});
    const Summary& rest = tree[own].summary;
    const NodeId more = tree.repeat(tree.bytes(rest.alphabet, whole.column), 0, unbounded);
    const NodeId text = tree.repeat(tree.sequence({tree.bytes(rest.first, whole.column), more}),
                                    std::min(rest.min_length, 1U), 1);
    const NodeId ending =
        tree.sequence({std::find_if(parts.rbegin(), parts.rend(), takes_bytes).base(), parts.end()});
    Factors factors = {
        {tree.sequence({tree.sequence(front), own})}, anchor, whole.summary.first, whole.summary.alphabet};
    for (auto part = look; part != body; ++part) {
        if (looks_far(*part))
            factors.roots.push_back(tree.sequence({tree.sequence(front), *part, text, ending}));
    }
    return factors;
}

}  // namespace weft::regex
