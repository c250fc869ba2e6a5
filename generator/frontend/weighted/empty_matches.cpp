#include "frontend/weighted/empty_matches.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "automaton/best_paths.hpp"

namespace weft {
namespace {

/// The score at end 0 with the terminals that `is_open` accepts, or no_score if it is no match.
Score score_at_end_zero(const WeightedAutomaton& automaton, const auto& is_open) {
    const auto open_ones = [&](std::vector<Terminal> terminals) {
        std::erase_if(terminals, [&](const Terminal& terminal) {
            const std::optional<EndZero> place = end_zero_where(automaton.conditions, terminal.condition);
            return !place || !is_open(*place);
        });
        return terminals;
    };
    const std::vector<Score> scores =
        BestPaths(automaton, Steps::epsilon, Direction::forward).from(open_ones(automaton.entries));
    const Score cap = automaton.saturation.value_or(-no_score);
    Score best = no_score;
    for (const Terminal& exit : open_ones(automaton.exits)) {
        if (scores[exit.state] >= -cap)
            best = std::max(best, plus(std::min(scores[exit.state], cap), exit.score));
    }
    best = std::min(best, cap);
    return best >= automaton.threshold ? best : no_score;
}

}  // namespace

void allow_empty_weighted_matches(RuleSet& set) {
    for (const WeightedRule& weighted : set.weighted) {
        if (set.rules[weighted.rule].end_zero) continue;
        const Score if_empty = score_at_end_zero(weighted.automaton, is_in_empty_record);
        const auto if_not_empty = [&](bool unknown) {
            return score_at_end_zero(weighted.automaton, [&](const EndZero& place) {
                return is_in_other_records(place).value_or(unknown);
            });
        };
        const Score otherwise = if_not_empty(false);
        Rule& rule = set.rules[weighted.rule];
        if (otherwise != if_not_empty(true) ||
            (otherwise != if_empty && std::min(otherwise, if_empty) != no_score)) {
            throw InputError(
                "matches-empty",
                fmt::format("the score of rule {} at end 0 depends on the bytes that follow, which "
                            "--allow-empty cannot report; raise its threshold",
                            rule.id),
                rule.where);
        }
        const std::optional<EndZero> has_bytes =
            end_zero_where({{}, {.kind = Condition::Kind::byte, .symbols = SymbolSet::all()}}, 1);
        rule.end_zero = either(if_empty == no_score ? std::nullopt : unless(has_bytes),
                               otherwise == no_score ? std::nullopt : has_bytes);
        if (rule.end_zero) rule.end_zero->score = static_cast<std::int32_t>(std::max(if_empty, otherwise));
    }
}

}  // namespace weft
