#include "frontend/hyperscan/pattern.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "frontend/hyperscan/distance.hpp"
#include "frontend/hyperscan/layers.hpp"
#include "frontend/hyperscan/min_length.hpp"
#include "frontend/regex/add_rule.hpp"
#include "frontend/regex/rewrite/resolve.hpp"
#include "frontend/regex/syntax/parser.hpp"

namespace weft::hyperscan {
namespace {

/// Throws regex::Refusal where Hyperscan gives a pattern no meaning either.
void check_meaning(const Expression& expression, const regex::Summary& summary, bool is_utf8) {
    const RegexOptions& options = expression.options;
    const Distance distance = expression.distance;
    if (summary.skippable && !options.allow_empty && !options.prefilter && expression.min_length == 0) {
        throw regex::Refusal("matches-empty",
                             "this rule matches the empty string everywhere; the flag V allows that", 0);
    }
    if (distance.most > 0 && is_utf8)
        throw regex::Refusal("inexact-utf8", "a distance counts bytes, so its pattern cannot be UTF-8", 0);
    if (distance.has_gaps && summary.min_length <= distance.most) {
        throw regex::Refusal(
            "matches-empty",
            fmt::format("{} edits can delete the whole of this pattern; lower edit_distance", distance.most),
            0);
    }
}

void keep_ends(Automaton& automaton, EndRange ends) {
    const ConditionId range = add_range_condition(automaton.conditions, ends);
    if (range == always || automaton.states.empty()) return;
    const auto gate = static_cast<StateId>(automaton.states.size());
    for (State& state : automaton.states) {
        if (!std::exchange(state.reports, {}).empty()) state.next.push_back(gate);
    }
    automaton.add(State{.kind = State::Kind::guard, .condition = range, .reports = {0}, .origin = {0}});
}

void keep_ends(WeightedRule& scored, EndRange ends) {
    std::vector<Condition>& conditions = scored.automaton.conditions;
    const ConditionId range = add_range_condition(conditions, ends);
    if (range == always) return;
    std::map<ConditionId, ConditionId> narrowed = {{always, range}};
    for (Terminal& exit : scored.automaton.exits) {
        const auto [entry, is_new] = narrowed.emplace(exit.condition, conditions.size());
        if (is_new) conditions.push_back({.operands = {exit.condition, range}});
        exit.condition = entry->second;
    }
}

/// `shortest` is at most the length of any match of `exact`.
PatternStates with_length_and_distance(Automaton exact, const Expression& expression,
                                       std::uint32_t shortest) {
    const std::uint64_t max_states = expression.options.limits.max_states;
    const Distance distance = expression.distance;
    const std::uint32_t length = expression.min_length;
    const bool length_counts = length > shortest - (distance.has_gaps ? distance.most : 0);
    if (distance.most == 0)
        return length_counts ? with_min_length(exact, length, max_states) : std::move(exact);
    // Without gaps a match is as long as the word that it resembles.
    if (length_counts && !distance.has_gaps) exact = with_min_length(exact, length, max_states);
    WeightedRule scored = within_distance(scored_form(std::move(exact), max_states), distance, length_counts);
    if (!length_counts || !distance.has_gaps) return scored;
    return scored_form(with_min_length(layered_form(scored, max_states), length, max_states), max_states);
}

}  // namespace

std::optional<PatternStates> build_pattern(const Expression& expression, Rule& rule, RuleSet& set) {
    RegexOptions options = expression.options;
    options.allow_empty = true;
    options.drops_empty = expression.min_length > 0;
    options.for_alignment = options.drops_empty || expression.distance.most > 0;
    regex::Summary summary;
    const auto make = [&](regex::Tree& tree, const Rule& made) {
        const regex::Pattern parsed =
            regex::parse(tree, expression.pattern, options.flags, made.where.column);
        const regex::NodeId root = regex::resolve(tree, parsed);
        summary = tree[root].summary;
        check_meaning(expression, summary, parsed.flags.utf8);
        return std::vector{root};
    };
    RuleSet alone;
    const bool is_built = add_conjunction_rule(alone, rule, make, options, rule.text);
    append(set, {.unsupported = std::move(alone.unsupported), .warnings = std::move(alone.warnings)});
    if (!is_built) return std::nullopt;
    rule = std::move(alone.rules.front());
    if (expression.ends.min > 0) rule.end_zero.reset();

    const Distance distance = expression.distance;
    const std::uint64_t gaps = distance.has_gaps ? distance.most : 0;
    if (expression.ends.max.value_or(UINT32_MAX) + gaps < summary.min_length ||
        expression.min_length > summary.max_length + gaps) {
        set.warnings.push_back({"never-matches",
                                "no match of this pattern has the length that its parameters ask for",
                                rule.where, rule.text});
        return Automaton();
    }
    try {
        PatternStates states =
            with_length_and_distance(std::move(alone.automaton), expression, summary.min_length);
        std::visit([&](auto& form) { keep_ends(form, expression.ends); }, states);
        return states;
    } catch (const regex::Refusal& refusal) {
        add_refused_rule(set, rule, refusal, rule.text);
        return std::nullopt;
    }
}

ConditionId add_range_condition(std::vector<Condition>& conditions, EndRange ends) {
    const auto add = [&](Condition condition) {
        conditions.push_back(std::move(condition));
        return static_cast<ConditionId>(conditions.size() - 1);
    };
    const auto has_bytes = [&](std::uint32_t count) {
        return add({Condition::Kind::byte, -static_cast<std::int32_t>(count), SymbolSet::all()});
    };
    // States report nothing at end 0.
    const ConditionId is_late_enough = ends.min > 1 ? has_bytes(ends.min) : always;
    if (!ends.max) return is_late_enough;
    const ConditionId is_in_time =
        add({.kind = Condition::Kind::none_of, .operands = {has_bytes(*ends.max + 1)}});
    return is_late_enough == always ? is_in_time : add({.operands = {is_late_enough, is_in_time}});
}

}  // namespace weft::hyperscan
