#include "sim/starts/longest_matches.hpp"

#include <algorithm>

#include "automaton/best_paths.hpp"
#include "automaton/edges.hpp"

namespace weft {
namespace {

std::uint64_t longer_by(std::uint64_t length, std::uint64_t more) {
    return length > any_length - more ? any_length : length + more;
}

/// A path is a simple one with rounds of cycles. Where those are insertions, each takes a byte and loses
/// score.
std::uint64_t longest_weighted(const WeightedAutomaton& automaton) {
    if (automaton.saturation) return any_length;
    const PackedLists edges = PackedLists::grouped(automaton.states, [&](auto visit) {
        for (const WeightedTransition& step : automaton.transitions) visit(step.from, step.to);
    });
    if (strong_components(edges).size() < automaton.states) return any_length;
    Score best_round = no_score;
    for (const WeightedTransition& step : automaton.transitions) {
        if (step.from == step.to) best_round = std::max(best_round, best_score(step.letters));
    }
    if (best_round >= 0) return any_length;
    const std::vector<Score> best =
        BestPaths(automaton, Steps::all, Direction::forward).from(automaton.entries);
    Score spare = 0;
    for (const Terminal& exit : automaton.exits)
        spare = std::max(spare, plus(best[exit.state], exit.score) - automaton.threshold);
    return automaton.states + static_cast<std::uint64_t>(spare / -best_round);
}

}  // namespace

std::vector<std::uint64_t> longest_matches(const RuleSet& rules) {
    const std::vector<State>& states = rules.automaton.states;
    const PackedLists sources = dependants(rules.automaton).reversed();
    const PackedLists components = strong_components(sources);
    std::vector<std::uint64_t> longest(rules.rules.size());
    // A state that a cycle leads back to has no length yet when it is asked for one.
    std::vector<std::uint64_t> at_state(states.size(), any_length);
    for (const StateId id : components.items()) {
        const State& state = states[id];
        std::uint64_t length = 0;
        for (const StateId source : sources[id]) length = std::max(length, at_state[source]);
        const bool takes_bytes = state.kind == State::Kind::symbols;
        if (state.kind == State::Kind::counter || (takes_bytes && state.repeat.max == Repeat::unbounded))
            length = any_length;
        at_state[id] = longer_by(length, takes_bytes ? state.repeat.max : 0);
        for (const RuleIndex rule : state.reports) longest[rule] = std::max(longest[rule], at_state[id]);
    }
    for (const WeightedRule& weighted : rules.weighted)
        longest[weighted.rule] = longest_weighted(weighted.automaton);
    return longest;
}

}  // namespace weft
