#include "sim/matcher/weighted_engine.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "automaton/best_paths.hpp"
#include "sim/matcher/stepping_engine.hpp"

namespace weft {
namespace {

class WeightedEngine final : public SteppingEngine {
public:
    WeightedEngine(const WeightedAutomaton& automaton, std::uint32_t rule_id)
        : SteppingEngine(automaton.conditions),
          entries_(automaton.entries),
          exits_(automaton.exits),
          threshold_(automaton.threshold),
          saturation_(automaton.saturation),
          rule_id_(rule_id),
          scores_(automaton.states),
          earlier_(automaton.states) {
        const BestPaths epsilons(automaton, Steps::epsilon, Direction::forward);
        for (const StateId state : epsilons.order()) {
            for (const auto& [next, score] : epsilons.neighbours(state))
                epsilon_steps_.push_back({state, next, score});
            has_epsilon_cycle_ |= epsilons.is_on_cycle(state);
        }
        std::map<LetterScores, std::size_t> known;
        for (const WeightedTransition& step : automaton.transitions) {
            if (step.letters.empty()) continue;
            const auto [table, is_new] = known.try_emplace(step.letters, tables_.size());
            if (is_new) add_table(step.letters);
            letter_steps_.push_back({step.from, step.to, table->second});
        }
    }

private:
    struct LetterStep {
        StateId from;
        StateId to;
        std::size_t table;
    };
    struct EpsilonStep {
        StateId from;
        StateId to;
        Score score;
    };

    void add_table(const LetterScores& letters) {
        tables_.emplace_back().fill(no_score);
        for (const auto& [score, symbols] : letters) {
            for (unsigned byte = 0; byte < SymbolSet::alphabet_size; ++byte) {
                if (symbols.contains(byte)) tables_.back()[byte] = score;
            }
        }
    }

    void visit_boundary(std::vector<Match>& found) override {
        scores_.swap(earlier_);
        std::ranges::fill(scores_, no_score);
        if (boundary() > 0) {
            const unsigned byte = last_byte();
            for (const LetterStep& step : letter_steps_)
                raise(step.to, plus(earlier_[step.from], tables_[step.table][byte]));
        }
        for (const Terminal& entry : entries_) {
            if (holds(entry)) raise(entry.state, entry.score);
        }
        for (bool again = true; again; again &= has_epsilon_cycle_) {
            again = false;
            for (const EpsilonStep& step : epsilon_steps_)
                again |= raise(step.to, plus(scores_[step.from], step.score));
        }
        if (saturation_) {
            for (Score& score : scores_)
                score = score < -*saturation_ ? no_score : std::min(score, *saturation_);
        }
        Score best = no_score;
        for (const Terminal& exit : exits_) {
            if (holds(exit)) best = std::max(best, plus(scores_[exit.state], exit.score));
        }
        best = std::min(best, saturation_.value_or(best));
        if (boundary() > 0 && best >= threshold_)
            found.push_back({0, boundary(), rule_id_, static_cast<std::int32_t>(best)});
    }

    bool holds(const Terminal& terminal) {
        return terminal.condition == always || holds_here(terminal.condition);
    }

    bool raise(StateId state, Score score) {
        const Score before = scores_[state];
        scores_[state] = std::max(before, score);
        return score > before;
    }

    std::vector<Terminal> entries_;
    std::vector<Terminal> exits_;
    Score threshold_;
    std::optional<Score> saturation_;
    std::uint32_t rule_id_;
    std::vector<std::array<Score, SymbolSet::alphabet_size>> tables_;
    std::vector<LetterStep> letter_steps_;
    std::vector<EpsilonStep>
        epsilon_steps_;  ///< In topological order, so that one round is enough without cycles.
    bool has_epsilon_cycle_ = false;
    std::vector<Score> scores_;
    std::vector<Score> earlier_;
};

}  // namespace

Matcher with_weighted_engines(std::vector<std::unique_ptr<MatchEngine>> engines, const RuleSet& rules) {
    for (const WeightedRule& weighted : rules.weighted)
        engines.push_back(
            std::make_unique<WeightedEngine>(weighted.automaton, rules.rules[weighted.rule].id));
    Matcher matcher(std::move(engines), rules.lane_bits);
    for (const Rule& rule : rules.rules) {
        if (rule.first_only) matcher.keep_only_first_matches_of(rule.id);
    }
    return matcher;
}

}  // namespace weft
