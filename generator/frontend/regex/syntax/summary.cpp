#include "frontend/regex/syntax/summary.hpp"

#include <algorithm>

namespace weft::regex {
namespace {

/// (x{a,b}){m,n} is one run if the lengths of m and of m + 1 rounds leave no hole, for then no later ones do.
std::optional<Run> repeated_run(const Run& inner, std::uint64_t min, std::uint64_t max) {
    const std::uint64_t rounds = inner.optional ? 1 : std::max<std::uint64_t>(min, 1);
    if (rounds != max && (rounds + 1) * inner.repeat.min > rounds * inner.repeat.max + 1) return std::nullopt;
    return Run{{saturated(rounds * inner.repeat.min), saturated(max * inner.repeat.max)},
               inner.optional || min == 0};
}

/// Copies of a class are as cheap as a shared test of it up to about this many states.
constexpr std::uint64_t most_copied_states = 64;

void summarize_repeat(Summary& whole, const Tree& tree, const Node& node) {
    const Summary& body = tree[node.children[0]].summary;
    const std::uint64_t copies = node.max == unbounded ? std::max(node.min, 1U) : node.max;
    whole.skippable = node.min == 0 || body.skippable;
    whole.min_length = saturated(std::uint64_t{node.min} * body.min_length);
    whole.max_length = saturated(std::uint64_t{node.max} * body.max_length);
    whole.size = copies * body.size;
    whole.first = body.first;
    if (body.run) whole.run = repeated_run(*body.run, node.min, node.max);
    whole.states = whole.run ? 1 : copies * body.states;
    whole.counts_characters = tree[node.children[0]].is_character && copies > 1 &&
                              whole.states > most_copied_states && !tree.options().for_alignment &&
                              body.max_length <= tree.options().limits.max_look_around;
    if (!whole.counts_characters) return;
    whole.states = 2 * copies;
    whole.size = body.size + 3 * copies;
}

void summarize_sequence(Summary& whole, const Tree& tree, const Node& node) {
    whole.skippable = true;
    for (const NodeId child : node.children) {
        const Summary& part = tree[child].summary;
        if (whole.min_length == 0) whole.first |= part.first;
        whole.skippable = whole.skippable && part.skippable;
        whole.min_length = saturated(std::uint64_t{whole.min_length} + part.min_length);
        whole.max_length = saturated(std::uint64_t{whole.max_length} + part.max_length);
    }
}

void summarize_choice(Summary& whole, const Tree& tree, const Node& node) {
    whole.min_length = node.children.empty() ? 0 : unbounded;
    for (const NodeId child : node.children) {
        const Summary& part = tree[child].summary;
        whole.first |= part.first;
        whole.skippable = whole.skippable || part.skippable;
        whole.min_length = std::min(whole.min_length, part.min_length);
        whole.max_length = std::max(whole.max_length, part.max_length);
    }
}

}  // namespace

Summary summarize(const Tree& tree, const Node& node) {
    Summary whole;
    whole.size = node.children.empty() ? 1 : 0;
    for (const NodeId child : node.children) {
        const Summary& part = tree[child].summary;
        whole.plain = whole.plain && part.plain;
        whole.looks = whole.looks || part.looks;
        whole.looks_far = whole.looks_far || part.looks_far;
        whole.depth = std::max(whole.depth, part.depth + 1);
        whole.size += part.size;
        whole.states += part.states;
        whole.alphabet |= part.alphabet;
    }
    switch (node.kind) {
        case Node::Kind::bytes:
            whole.states = whole.min_length = whole.max_length = 1;
            whole.first = whole.alphabet = node.symbols;
            whole.run = Run{};
            break;
        case Node::Kind::sequence: summarize_sequence(whole, tree, node); break;
        case Node::Kind::choice: summarize_choice(whole, tree, node); break;
        case Node::Kind::repeat: summarize_repeat(whole, tree, node); break;
        case Node::Kind::ahead:
        case Node::Kind::behind:
            whole.looks = true;
            whole.looks_far |=
                tree[node.children[0]].summary.max_length > tree.options().limits.max_look_around;
            whole.states = 0;
            whole.alphabet = {};
            break;
        default: whole.plain = false;
    }
    return whole;
}

}  // namespace weft::regex
