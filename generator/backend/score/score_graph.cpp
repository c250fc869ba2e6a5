#include "backend/score/score_graph.hpp"

#include <algorithm>

#include "automaton/best_paths.hpp"
#include "passes/weighted/epsilons.hpp"
#include "passes/weighted/prune.hpp"

namespace weft {
namespace {

class ScoreGraphBuilder {
public:
    ScoreGraphBuilder(const WeightedAutomaton& automaton, ConditionStreams& conditions, StreamGraph& streams)
        : automaton_(close_entries(automaton)),
          conditions_(conditions),
          streams_(streams),
          node_of_(automaton.states),
          starts_(automaton.states) {}

    ScoreGraph build(const WeightedRule& rule) && {
        add_nodes();
        for (StateId state = 0; state < automaton_.states; ++state)
            nodes_[node_of_[state]].origin = rule.origin(state);
        nodes_.back().origin = rule.origin(automaton_.exits.empty() ? 0 : automaton_.exits.back().state);
        for (const WeightedTransition& step : automaton_.transitions) add_transition(step);
        for (const Terminal& exit : automaton_.exits) add_exit(exit);
        return std::move(nodes_);
    }

private:
    static constexpr std::size_t constant_node = 0;

    void add_nodes() {
        const std::vector<ScoreRange> ranges = score_ranges(automaton_);
        std::vector<Score> floors(automaton_.states, no_score);
        for (Terminal entry : automaton_.entries) {
            entry.score = std::min(entry.score, ranges[entry.state].most);
            if (entry.score < ranges[entry.state].least) continue;
            if (entry.condition == always) {
                floors[entry.state] = entry.score;
            } else {
                starts_[entry.state].push_back(entry);
            }
        }
        std::vector<bool> is_reached(automaton_.states);
        for (const WeightedTransition& step : automaton_.transitions) is_reached[step.to] = true;

        add_node(0, 0, true);
        const BestPaths paths(automaton_, Steps::all, Direction::forward);
        for (const StateId state : paths.order()) {
            const Score base = std::max(floors[state], ranges[state].least - 1);
            node_of_[state] = nodes_.size();
            add_node(base, is_reached[state] ? ranges[state].most : base, floors[state] != no_score);
        }
        Score best = no_score;
        for (const Terminal& exit : automaton_.exits)
            best = std::max(best, plus(ranges[exit.state].most, exit.score));
        add_node(automaton_.threshold - 1, std::min(best, automaton_.saturation.value_or(best)), false);
    }

    void add_node(Score base, Score most, bool zero_is_real) {
        bases_.push_back(base);
        nodes_.push_back({std::max<Score>(most - base, 0), zero_is_real});
    }

    /// Paths that begin under a condition are constants until they take a letter, so no state holds them.
    void add_transition(const WeightedTransition& step) {
        const std::size_t from = node_of_[step.from];
        const std::size_t to = node_of_[step.to];
        if (step.epsilon != no_score) add_inflow(to, {from, {}, step.epsilon});
        if (step.letters.empty()) return;
        add_inflow(to, {from, step.letters});
        for (const Terminal& start : starts_[step.from]) {
            add_inflow(to, {constant_node, step.letters, 0, conditions_.holds(start.condition, Side::before)},
                       start.score);
        }
    }

    void add_exit(const Terminal& exit) {
        const Stream may_end = conditions_.holds(exit.condition, Side::after);
        add_inflow(nodes_.size() - 1, {node_of_[exit.state], {}, exit.score, may_end});
        for (const Terminal& start : starts_[exit.state]) {
            const Stream gate = streams_.all_of({may_end, conditions_.holds(start.condition, Side::after)});
            add_inflow(nodes_.size() - 1, {constant_node, {}, exit.score, gate}, start.score);
        }
    }

    /// Turns scores into steps between the nodes' values, and drops those that cannot lift the target above
    /// 0.
    void add_inflow(std::size_t to, Inflow inflow, Score extra = 0) {
        const ScoreNode& source = nodes_[inflow.from];
        const Score shift = extra + bases_[inflow.from] - bases_[to];
        inflow.epsilon += shift;
        for (ScoredSymbols& level : inflow.letters) level.score += shift;
        if (nodes_[to].range == 0 || (source.range == 0 && !source.zero_is_real) ||
            source.range + inflow.best_step() <= 0)
            return;
        std::erase_if(inflow.letters,
                      [&](const ScoredSymbols& level) { return source.range + level.score <= 0; });
        nodes_[to].inflows.push_back(std::move(inflow));
    }

    const WeightedAutomaton automaton_;
    ConditionStreams& conditions_;
    StreamGraph& streams_;
    ScoreGraph nodes_;
    std::vector<Score> bases_;  ///< By node, the score that its 0 is.
    std::vector<std::size_t> node_of_;
    std::vector<std::vector<Terminal>> starts_;  ///< By state, its entries that have a condition.
};

}  // namespace

ScoreGraph score_graph(const WeightedAutomaton& automaton, const WeightedRule& rule,
                       ConditionStreams& conditions, StreamGraph& streams) {
    return ScoreGraphBuilder(automaton, conditions, streams).build(rule);
}

}  // namespace weft
