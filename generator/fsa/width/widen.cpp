#include "fsa/width/widen.hpp"

#include <map>

#include "fsa/core/numbering.hpp"

namespace weft::fsa {
namespace {

/// The paper's function `strider` and its dictionary D. Recursion is no deeper than a path is long.
///
/// A path that passes an accepting state also ends, padded to its full length, in a state of its own that has
/// those Accepts with their pad and no edges. Such states are numbered after the automaton's.
class PathSearch {
public:
    PathSearch(const Nfa& nfa, const Budget& budget)
        : nfa_(nfa), budget_(budget), known_(nfa.states.size()) {}

    /// For each state that `length` steps lead to from `source`, the labels of all such paths.
    const std::vector<Edge>& paths(StateId source, unsigned length) {
        std::map<unsigned, std::vector<Edge>>& known = known_[source];
        const auto longer = known.lower_bound(length);
        if (longer != known.end() && longer->first == length) return longer->second;

        const unsigned jump = longer == known.begin() ? 1 : std::prev(longer)->first;
        std::vector<Edge> found =
            length == 1 ? nfa_.states[source].edges : extend(paths(source, jump), length - jump);
        // A label takes time and memory in proportion to its width.
        steps_ += found.size() * (2 + length * nfa_.signature.symbol_bits() / 2);
        check_budget(budget_, "widening the symbols", nfa_.signature, 0, steps_);
        merge_parallel_edges(found);
        found.shrink_to_fit();
        return known[length] = std::move(found);
    }

    [[nodiscard]] bool is_padded(StateId state) const { return state >= nfa_.states.size(); }
    [[nodiscard]] const Accepts& accepts(StateId state) const {
        return is_padded(state) ? padded_[state - nfa_.states.size()] : nfa_.states[state].accepts;
    }

private:
    std::vector<Edge> extend(const std::vector<Edge>& heads, unsigned length) {
        const unsigned bits = length * nfa_.signature.symbol_bits();
        std::vector<Edge> found;
        for (const Edge& head : heads) {
            if (Accepts early = accepts(head.target); !early.empty()) {
                for (Accept& accept : early) accept.pad = static_cast<std::uint8_t>(accept.pad + bits);
                const auto state = static_cast<StateId>(nfa_.states.size() + padded_.number(early));
                found.push_back({head.label.then(Label::all(bits)), state});
            }
            if (is_padded(head.target)) continue;
            for (const Edge& rest : paths(head.target, length)) {
                found.push_back({head.label.then(rest.label), rest.target});
            }
        }
        return found;
    }

    const Nfa& nfa_;
    const Budget& budget_;
    std::vector<std::map<unsigned, std::vector<Edge>>> known_;
    Interned<Accepts> padded_;
    std::uint64_t steps_ = 0;
};

}  // namespace

Nfa widen(const Nfa& nfa, unsigned factor, const Budget& budget) {
    if (factor == 1) return nfa;
    Nfa result{nfa.signature};
    result.signature.alphabet = Label::all(nfa.signature.symbol_bits() * factor);

    PathSearch search(nfa, budget);
    Numbering met;
    for (const StateId start : nfa.starts) result.starts.push_back(met.number({start}));
    while (result.states.size() < met.size()) {
        const StateId old = met[result.states.size()].front();
        NfaState state{{}, search.accepts(old)};
        if (!search.is_padded(old)) state.edges = search.paths(old, factor);
        for (Edge& edge : state.edges) edge.target = met.number({edge.target});
        result.states.push_back(std::move(state));
        check_budget(budget, "widening the symbols", nfa.signature, met.size());
    }
    return trim(std::move(result));
}

}  // namespace weft::fsa
