#include "passes/weighted/hubs.hpp"

#include <algorithm>
#include <map>

#include "automaton/best_paths.hpp"

namespace weft {
namespace {

/// Many pairs of hubs fall on the same transition, so the work may exceed the limit on those by this factor.
constexpr std::uint64_t hub_pairs_per_transition = 32;

/// For each state, its hubs on one side, each with the best score of the ε-paths between the two.
using HubLists = std::vector<std::vector<ScoredState>>;

class HubFinder {
public:
    HubFinder(const WeightedAutomaton& automaton, const std::vector<bool>& junctions, TransitionLimit limit)
        : before(automaton.states),
          after(automaton.states),
          forward_(automaton, Steps::epsilon, Direction::forward),
          backward_(automaton, Steps::epsilon, Direction::backward),
          junctions_(junctions),
          closed_(junctions),
          via_(automaton.states, no_score),
          limit_(limit) {}

    void add(StateId hub) {
        closed_[hub] = true;
        spread(hub, forward_, before, after[hub]);
        spread(hub, backward_, after, before[hub]);
        before[hub].push_back({hub});
        after[hub].push_back({hub});
    }

    HubLists before;
    HubLists after;
    std::vector<WeightedTransition> between_junctions;

private:
    /// Gives `hub` to the states that it reaches, unless one of its own earlier hubs serves them as well.
    void spread(StateId hub, BestPaths& paths, HubLists& lists, const std::vector<ScoredState>& own) {
        if (!junctions_[hub]) {
            for (const auto& [earlier, score] : own) via_[earlier] = score;
        }
        const auto is_open = [&](StateId state) { return state == hub || !closed_[state]; };
        for (const ScoredState& reached : paths.from(std::vector<ScoredState>{{hub}}, is_open)) {
            if (&paths == &forward_ && junctions_[hub] && junctions_[reached.state]) {
                between_junctions.push_back({hub, reached.state, {}, reached.score});
            }
            const auto serves = [&](const ScoredState& earlier) {
                return plus(via_[earlier.state], earlier.score) >= reached.score;
            };
            if (closed_[reached.state] || std::ranges::any_of(lists[reached.state], serves)) continue;
            lists[reached.state].push_back({hub, reached.score});
            ++listed_;
        }
        for (const ScoredState& earlier : own) via_[earlier.state] = no_score;
        limit_.check((listed_ + between_junctions.size()) / hub_pairs_per_transition);
    }

    BestPaths forward_;
    BestPaths backward_;
    const std::vector<bool>& junctions_;
    std::vector<bool> closed_;
    std::vector<Score> via_;
    TransitionLimit limit_;
    std::uint64_t listed_ = 0;
};

std::vector<Terminal> moved_to_hubs(const std::vector<Terminal>& terminals, const HubLists& hubs) {
    std::vector<Terminal> moved;
    for (const Terminal& terminal : terminals) {
        for (const auto& [hub, score] : hubs[terminal.state])
            moved.push_back({hub, terminal.score + score, terminal.condition});
    }
    return moved;
}

}  // namespace

WeightedAutomaton route_through_hubs(const WeightedAutomaton& automaton, const std::vector<bool>& junctions,
                                     std::span<const StateId> ranking, TransitionLimit limit) {
    HubFinder hubs(automaton, junctions, limit);
    for (StateId state = 0; state < automaton.states; ++state) {
        if (junctions[state]) hubs.add(state);
    }
    for (const StateId state : ranking) hubs.add(state);

    std::uint64_t pairs = 0;
    for (const WeightedTransition& step : automaton.transitions) {
        if (!step.letters.empty()) pairs += hubs.before[step.from].size() * hubs.after[step.to].size();
    }
    limit.check(pairs / hub_pairs_per_transition);

    std::map<std::pair<StateId, StateId>, LetterScores> developed;
    for (const WeightedTransition& step : automaton.transitions) {
        if (step.letters.empty()) continue;
        for (const auto& [from, lead] : hubs.before[step.from]) {
            for (const auto& [to, trail] : hubs.after[step.to])
                raise_to(developed[{from, to}], step.letters, lead + trail);
            limit.check(developed.size());
        }
    }
    WeightedAutomaton result = automaton;
    result.transitions = std::move(hubs.between_junctions);
    for (auto& [ends, letters] : developed)
        result.transitions.push_back({ends.first, ends.second, std::move(letters)});
    result.entries = moved_to_hubs(automaton.entries, hubs.after);
    result.exits = moved_to_hubs(automaton.exits, hubs.before);
    normalize(result);
    return result;
}

}  // namespace weft
