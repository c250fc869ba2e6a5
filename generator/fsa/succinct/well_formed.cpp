#include "fsa/succinct/well_formed.hpp"

#include <optional>

namespace weft::fsa {
namespace {

bool holds_numbers(const IntArray& array, std::uint64_t count, std::uint64_t bound) {
    if (array.width != IntArray::below(bound).width || array.bits.size != count * array.width) return false;
    for (std::uint64_t i = 0; i < count && array.width > 0; ++i) {
        if (array[i] >= bound) return false;
    }
    return true;
}

bool partitions_alphabet(const Packed& packed) {
    Label rest = packed.signature.alphabet;
    for (const Label label : packed.classes) {
        if (label.empty() || !rest.includes(label)) return false;
        rest = rest - label;
    }
    return rest.empty();
}

/// The ones before `end`, which is not 0.
std::uint64_t ones_before(const RankedSet& set, std::uint64_t end) {
    const RankedSet::Probe last = set.probe(end - 1);
    return last.rank + (last.set ? 1 : 0);
}

/// The number of children of each node, in preorder; nothing unless the bits are one tree of `nodes` nodes.
std::optional<std::vector<std::uint32_t>> count_children(const BitArray& parentheses, std::uint64_t nodes) {
    std::vector<std::uint32_t> children;
    std::vector<std::size_t> path;
    for (std::uint64_t at = 0; at < parentheses.size; ++at) {
        if (path.empty() && (at != 0 || !parentheses[at])) return std::nullopt;
        if (!parentheses[at]) {
            path.pop_back();
            continue;
        }
        if (!path.empty()) ++children[path.back()];
        path.push_back(children.size());
        children.push_back(0);
    }
    return path.empty() && children.size() == nodes ? std::optional(children) : std::nullopt;
}

/// Each state's edges must come only once the search has found it, and a tree state has a child for each one.
bool tree_edges_fit(const Packed& packed) {
    const std::uint64_t letters = packed.classes.size();
    const auto children = count_children(packed.tree.bits(), packed.states);
    if (!children && !is_dyck(packed.form)) return false;
    std::uint64_t before = 0;
    for (StateId state = 0; state < packed.states; ++state) {
        const std::uint64_t after = ones_before(packed.tree_edges, (state + 1) * letters);
        if (before < state || (children && after - before != (*children)[state])) return false;
        before = after;
    }
    return before + 1 == packed.states;
}

}  // namespace

bool is_well_formed(const Packed& packed) {
    const std::uint64_t states = packed.states;
    const std::uint64_t letters = packed.classes.size();
    if (packed.outputs.empty() || !partitions_alphabet(packed)) return false;
    if (!holds_numbers(packed.output, states, packed.outputs.size())) return false;
    if (packed.form == PackedForm::nfa) {
        return states == 0 || (states <= packed.matrix.size / states &&
                               packed.matrix.size == (states * letters + 1) * states);
    }
    if (packed.start >= states) return false;
    if (packed.form == PackedForm::acyclic) {
        return count_children(packed.tree.bits(), states) &&
               holds_numbers(packed.boxed, (states - 1) * (letters - 1), states);
    }
    if (packed.tree_edges.size() != states * letters || !tree_edges_fit(packed)) return false;
    const std::uint64_t other_edges = states * (letters - 1) + 1;
    if (!is_sparse(packed.form)) return holds_numbers(packed.boxed, other_edges, states);
    return packed.live.size() == other_edges &&
           holds_numbers(packed.boxed, ones_before(packed.live, other_edges), states);
}

}  // namespace weft::fsa
