#include "frontend/hyperscan/distance.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <string_view>

#include "automaton/best_paths.hpp"
#include "automaton/conditions.hpp"
#include "frontend/weighted/alignment.hpp"

namespace weft::hyperscan {
namespace {

/// Whether a condition holds between two texts. Nothing if it tells more apart than newlines, other bytes and
/// no byte, or looks further than an anchor does.
std::optional<bool> holds_between(std::span<const Condition> conditions, ConditionId root,
                                  std::string_view before, std::string_view after) {
    const SymbolSet newline = SymbolSet::single('\n');
    std::map<ConditionId, bool> values;
    bool is_anchor = true;
    const auto is_known = [&](ConditionId id) { return values.contains(id); };
    settle_parts(conditions, root, is_known, [&](ConditionId id) {
        const Condition& part = conditions[id];
        const auto holding = std::ranges::count_if(part.operands, [&](ConditionId of) { return values[of]; });
        if (part.kind != Condition::Kind::byte) {
            values[id] = part.kind == Condition::Kind::all_of
                             ? holding == std::ssize(part.operands)
                             : (holding > 0) == (part.kind == Condition::Kind::any_of);
            return;
        }
        is_anchor &=
            std::abs(part.offset) <= 1 && (part.symbols == newline || part.symbols.includes(~newline));
        const std::string_view text = part.offset < 0 ? before : after;
        const auto at = static_cast<std::size_t>(std::max(part.offset, 0));
        values[id] = at < text.size() && part.symbols.contains(static_cast<unsigned char>(text[at]));
    });
    return is_anchor ? std::optional(values[root]) : std::nullopt;
}

/// All that an anchor can see on one side. The first is the record's edge.
constexpr std::array<std::string_view, 7> surroundings = {"", "\n", "x", "\n\n", "\nx", "x\n", "xx"};

/// Whether `condition`, before a byte, is a multi-line `^`.
bool is_line_start(std::span<const Condition> conditions, ConditionId condition) {
    return std::ranges::all_of(std::span(surroundings).first(3), [&](std::string_view before) {
        return std::ranges::all_of(std::span(surroundings).subspan(1), [&](std::string_view after) {
            return holds_between(conditions, condition, before, after) == (before != "x");
        });
    });
}

/// Whether `condition`, after a byte, is `$`.
bool is_dollar(std::span<const Condition> conditions, ConditionId condition, bool is_multiline) {
    return std::ranges::all_of(std::span(surroundings).subspan(1, 2), [&](std::string_view before) {
        return std::ranges::all_of(surroundings, [&](std::string_view after) {
            const bool ends = after.empty() || (is_multiline ? after.starts_with('\n') : after == "\n");
            return holds_between(conditions, condition, before, after) == ends;
        });
    });
}

/// Adds the state that the newline at a `$` of this kind leads to.
StateId add_newline_state(WeightedAutomaton& pattern, bool is_multiline) {
    const StateId newline = pattern.states++;
    for (const Terminal& exit : pattern.exits) {
        if (is_dollar(pattern.conditions, exit.condition, is_multiline))
            pattern.transitions.push_back({exit.state, newline, {{0, SymbolSet::single('\n')}}});
    }
    return newline;
}

/// Has the pattern match one byte before the paths to `newline` end. Unless `is_multiline`, that byte must be
/// the record's last.
void exit_before(WeightedAutomaton& pattern, StateId newline, bool is_multiline) {
    const auto add = [&](Condition condition) {
        const auto known = std::ranges::find(pattern.conditions, condition);
        const auto id = static_cast<ConditionId>(known - pattern.conditions.begin());
        if (known == pattern.conditions.end()) pattern.conditions.push_back(std::move(condition));
        return id;
    };
    const auto next_is_in = [&](const SymbolSet& symbols) {
        const ConditionId next = add({Condition::Kind::byte, 0, symbols});
        if (is_multiline) return next;
        const ConditionId further = add({Condition::Kind::byte, 1, SymbolSet::all()});
        return add({.operands = {next, add({.kind = Condition::Kind::none_of, .operands = {further}})}});
    };
    const std::vector<Terminal> goal = {{newline}};
    const std::vector<Score> rest = BestPaths(pattern, Steps::epsilon, Direction::backward).from(goal);
    for (const WeightedTransition& step : pattern.transitions) {
        for (const ScoredSymbols& level : step.letters) {
            const Score score = plus(level.score, rest[step.to]);
            if (score < pattern.threshold) continue;
            pattern.exits.push_back(
                {step.from, score, next_is_in(scoring_at_least(step.letters, level.score))});
        }
    }
}

}  // namespace

WeightedRule within_distance(WeightedRule exact, Distance distance, bool length_counts) {
    WeightedAutomaton& pattern = exact.automaton;
    pattern.threshold = -Score{distance.most};
    const StateId final_newline = add_newline_state(pattern, false);
    const StateId any_newline = add_newline_state(pattern, true);
    exact.columns.resize(pattern.states);
    for (WeightedTransition& step : pattern.transitions) raise_to(step.letters, {{-1, SymbolSet::all()}});
    if (distance.has_gaps) {
        add_linear_gaps(pattern, -1);
        for (const Terminal& entry : std::vector(pattern.entries)) {
            if (is_line_start(pattern.conditions, entry.condition))
                pattern.entries.push_back({entry.state, -1});
            if (length_counts && entry.condition == always)
                pattern.transitions.push_back({entry.state, entry.state, {{-1, SymbolSet::all()}}});
        }
    }
    exit_before(pattern, final_newline, false);
    exit_before(pattern, any_newline, true);
    normalize(pattern);
    trim(pattern);
    return exact;
}

}  // namespace weft::hyperscan
