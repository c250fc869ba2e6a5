#include "fsa/core/dfa.hpp"

#include <algorithm>

namespace weft::fsa {

std::optional<std::uint32_t> column_of(std::span<const Label> classes, Symbol symbol) {
    for (std::uint32_t column = 0; column < classes.size(); ++column) {
        if (classes[column].contains(symbol)) return column;
    }
    return std::nullopt;
}

std::vector<bool> find_traps(const Dfa& dfa) {
    std::vector<bool> traps(dfa.size());
    for (StateId state = 0; state < dfa.size(); ++state) {
        traps[state] = dfa.accepts(state).empty() &&
                       std::ranges::all_of(dfa.row(state), [&](StateId target) { return target == state; });
    }
    return traps;
}

Nfa to_nfa(const Dfa& dfa) {
    Nfa nfa{dfa.signature, std::vector<NfaState>(dfa.size()), {dfa.start}};
    const std::vector<bool> trap = find_traps(dfa);
    std::vector<Edge> edges;
    for (StateId state = 0; state < dfa.size(); ++state) {
        edges.clear();
        for (std::size_t column = 0; column < dfa.classes.size(); ++column) {
            const StateId target = dfa.row(state)[column];
            if (!trap[target]) edges.push_back({dfa.classes[column], target});
        }
        merge_parallel_edges(edges);
        nfa.states[state] = {edges, dfa.accepts(state)};
    }
    return trim(std::move(nfa));
}

}  // namespace weft::fsa
