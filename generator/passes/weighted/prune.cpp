#include "passes/weighted/prune.hpp"

#include "automaton/best_paths.hpp"

namespace weft {

std::vector<ScoreRange> score_ranges(const WeightedAutomaton& automaton) {
    if (automaton.saturation)
        return std::vector<ScoreRange>(automaton.states, {-*automaton.saturation, *automaton.saturation});
    const std::vector<Score> so_far =
        BestPaths(automaton, Steps::all, Direction::forward).from(automaton.entries);
    const std::vector<Score> to_come =
        BestPaths(automaton, Steps::all, Direction::backward).from(automaton.exits);
    std::vector<ScoreRange> ranges(automaton.states);
    for (StateId state = 0; state < automaton.states; ++state) {
        if (to_come[state] != no_score) ranges[state] = {automaton.threshold - to_come[state], so_far[state]};
    }
    return ranges;
}

WeightedAutomaton prune(WeightedAutomaton automaton) {
    trim(automaton);
    // With cycles that gain, any score may yet reach the threshold.
    if (automaton.saturation) return automaton;
    const std::vector<ScoreRange> ranges = score_ranges(automaton);
    for (WeightedTransition& step : automaton.transitions) {
        const Score needed = ranges[step.to].least - ranges[step.from].most;
        std::erase_if(step.letters, [&](const ScoredSymbols& level) { return level.score < needed; });
        if (step.epsilon < needed) step.epsilon = no_score;
    }
    std::erase_if(automaton.entries,
                  [&](const Terminal& entry) { return entry.score < ranges[entry.state].least; });
    std::erase_if(automaton.exits, [&](const Terminal& exit) {
        return ranges[exit.state].most + exit.score < automaton.threshold;
    });
    normalize(automaton);
    trim(automaton);
    return automaton;
}

}  // namespace weft
