#include "passes/reduce.hpp"

#include "passes/merge_states.hpp"
#include "passes/prune_edges.hpp"
#include "passes/simplify.hpp"

namespace weft {

Automaton reduce(Automaton automaton) {
    // Merging joins rules into parts that are too large to prune, so that comes first.
    automaton = prune_edges(simplify(std::move(automaton)));
    while (true) {
        automaton = merge_prefixes(simplify(std::move(automaton)));
        const std::size_t before = automaton.states.size();
        automaton = merge_suffixes(std::move(automaton));
        if (100 * (before - automaton.states.size()) <= before) return simplify(std::move(automaton));
    }
}

}  // namespace weft
