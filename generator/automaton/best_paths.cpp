#include "automaton/best_paths.hpp"

#include <algorithm>
#include <bit>
#include <set>
#include <unordered_map>
#include <utility>

#include "support/components.hpp"

namespace weft {
namespace {

constexpr StateId no_parent = UINT32_MAX;

}  // namespace

BestPaths::BestPaths(const WeightedAutomaton& automaton, Steps steps, Direction direction)
    : edges_(automaton.states),
      place_(automaton.states),
      on_cycle_(automaton.states),
      scores_(automaton.states, no_score),
      parents_(automaton.states) {
    std::vector<std::vector<StateId>> targets(automaton.states);
    for (const WeightedTransition& step : automaton.transitions) {
        const Score score = std::max(step.epsilon, steps == Steps::all ? best_score(step.letters) : no_score);
        if (score == no_score) continue;
        const bool forward = direction == Direction::forward;
        const StateId from = forward ? step.from : step.to;
        const StateId to = forward ? step.to : step.from;
        edges_[from].push_back({to, score});
        targets[from].push_back(to);
        if (from == to) on_cycle_[from] = true;
    }
    const PackedLists components = strong_components(PackedLists(targets));
    order_.assign(components.items().rbegin(), components.items().rend());
    for (std::uint32_t place = 0; place < order_.size(); ++place) place_[order_[place]] = place;
    for (std::size_t index = 0; index < components.size(); ++index) {
        if (components[index].size() == 1) continue;
        for (const StateId state : components[index]) on_cycle_[state] = true;
    }
}

std::vector<ScoredState> BestPaths::from(std::span<const ScoredState> seeds,
                                         const std::function<bool(StateId)>& is_open) {
    std::vector<StateId> reached;
    std::set<std::pair<std::uint64_t, std::uint32_t>> waiting;  // by sweep and place
    const auto improve = [&](StateId state, Score score, StateId parent, std::uint64_t sweep) {
        if (score <= scores_[state]) return;
        if (std::exchange(scores_[state], score) == no_score) reached.push_back(state);
        parents_[state] = parent;
        if (!is_open || is_open(state)) waiting.emplace(sweep, place_[state]);
    };
    cycle_.clear();
    for (const ScoredState& seed : seeds) improve(seed.state, seed.score, no_parent, 0);
    for (std::uint64_t last_sweep = 0; !waiting.empty() && cycle_.empty();) {
        const auto [sweep, place] = waiting.extract(waiting.begin()).value();
        const StateId state = order_[place];
        for (const auto& [next, score] : edges_[state]) {
            improve(next, scores_[state] + score, state, sweep + (place_[next] <= place ? 1 : 0));
        }
        if (std::exchange(last_sweep, sweep) != sweep && std::has_single_bit(sweep)) find_cycle(reached);
    }
    std::vector<ScoredState> result;
    result.reserve(reached.size());
    for (const StateId state : reached) result.push_back({state, std::exchange(scores_[state], no_score)});
    return result;
}

std::vector<Score> BestPaths::from(std::span<const Terminal> terminals) {
    std::vector<ScoredState> seeds;
    for (const Terminal& terminal : terminals) seeds.push_back({terminal.state, terminal.score});
    std::vector<Score> scores(edges_.size(), no_score);
    for (const auto& [state, score] : from(seeds)) scores[state] = score;
    return scores;
}

/// A cycle of parents always gains, and a cycle that gains sooner or later makes one.
void BestPaths::find_cycle(std::span<const StateId> reached) {
    std::unordered_map<StateId, StateId> walked_from;
    for (const StateId start : reached) {
        StateId state = start;
        bool moved = false;
        for (; state != no_parent && walked_from.emplace(state, start).second; moved = true) {
            state = parents_[state];
        }
        if (!moved || state == no_parent || walked_from[state] != start) continue;
        for (; cycle_.empty() || state != cycle_.front(); state = parents_[state]) cycle_.push_back(state);
        std::ranges::reverse(cycle_);
        std::rotate(cycle_.begin(), std::ranges::min_element(cycle_), cycle_.end());
        return;
    }
}

}  // namespace weft
