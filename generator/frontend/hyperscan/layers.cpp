#include "frontend/hyperscan/layers.hpp"

#include <algorithm>
#include <utility>

#include "frontend/regex/syntax/refusal.hpp"
#include "frontend/weighted/exact_patterns.hpp"
#include "support/limit_errors.hpp"

namespace weft::hyperscan {
namespace {

WeightedRule one_layer(ExactPatterns& patterns, RuleIndex distance) {
    try {
        return patterns.pattern(distance);
    } catch (const InputError& error) {
        const Diagnostic& fault = error.diagnostics().front();
        throw regex::Refusal(fault.code, fault.message, 0);
    }
}

}  // namespace

Automaton layered_form(const WeightedRule& scored, std::uint64_t max_states) {
    const WeightedAutomaton& pattern = scored.automaton;
    const Score most = -pattern.threshold;
    const std::uint64_t each =
        pattern.states + (2 * pattern.transitions.size()) + pattern.entries.size() + pattern.exits.size();
    if (each * static_cast<std::uint64_t>(most + 1) > max_states)
        throw regex::Refusal("too-many-states", past_limit("its distance gives this rule", max_states), 0);

    Automaton layers{.conditions = pattern.conditions};
    const auto junction = [&](StateId state, Score distance) {
        return static_cast<StateId>((distance * pattern.states) + state);
    };
    const auto add = [&](State state, StateId model) {
        state.origin = {0, scored.origin(model).column};
        return layers.add(std::move(state));
    };
    constexpr State::Kind guard = State::Kind::guard;
    for (StateId id = 0; id < junction(0, most + 1); ++id) add({.kind = guard}, id % pattern.states);
    for (const Terminal& entry : pattern.entries) {
        if (-entry.score > most) continue;
        add({.kind = guard,
             .start = Start::anywhere,
             .condition = entry.condition,
             .next = {junction(entry.state, -entry.score)}},
            entry.state);
    }
    for (Score distance = 0; distance <= most; ++distance) {
        for (const WeightedTransition& step : pattern.transitions) {
            const StateId from = junction(step.from, distance);
            if (distance - step.epsilon <= most)
                layers.connect(from, junction(step.to, distance - step.epsilon));
            for (const ScoredSymbols& level : step.letters) {
                if (distance - level.score > most) continue;
                // A better byte may pass for a worse one, which spares most of them a test.
                const StateId byte = add({.symbols = scoring_at_least(step.letters, level.score),
                                          .next = {junction(step.to, distance - level.score)}},
                                         step.to);
                layers.connect(from, byte);
            }
        }
        for (const Terminal& exit : pattern.exits) {
            if (distance - exit.score > most) continue;
            const auto total = static_cast<RuleIndex>(distance - exit.score);
            const StateId end =
                add({.kind = guard, .condition = exit.condition, .reports = {total}}, exit.state);
            layers.connect(junction(exit.state, distance), end);
        }
    }
    return layers;
}

WeightedRule scored_form(Automaton layers, std::uint64_t max_states) {
    RuleSet distances{.automaton = std::move(layers)};
    for (const State& state : distances.automaton.states) {
        for (const RuleIndex distance : state.reports)
            distances.rules.resize(std::max<std::size_t>(distances.rules.size(), distance + 1));
    }
    ExactPatterns patterns(distances, max_states);
    WeightedRule whole;
    for (RuleIndex distance = 0; distance < distances.rules.size(); ++distance) {
        WeightedRule layer = one_layer(patterns, distance);
        layer.automaton.threshold = -Score{distance};
        for (Terminal& exit : layer.automaton.exits) exit.score = layer.automaton.threshold;
        add_paths(whole, std::move(layer));
    }
    return whole;
}

void add_paths(WeightedRule& whole, WeightedRule other) {
    WeightedAutomaton& sum = whole.automaton;
    WeightedAutomaton& more = other.automaton;
    Automaton tests{.conditions = std::move(sum.conditions)};
    const auto known = static_cast<ConditionId>(tests.conditions.size() - 1);
    append(tests, {.conditions = std::move(more.conditions)}, 0);
    sum.conditions = std::move(tests.conditions);

    const auto add_terminals = [&](std::vector<Terminal>& to, const std::vector<Terminal>& terminals) {
        for (const auto& [state, score, condition] : terminals)
            to.push_back({sum.states + state, score, condition == always ? always : condition + known});
    };
    add_terminals(sum.entries, more.entries);
    add_terminals(sum.exits, more.exits);
    for (WeightedTransition& step : more.transitions) {
        sum.transitions.push_back(
            {sum.states + step.from, sum.states + step.to, std::move(step.letters), step.epsilon});
    }
    whole.columns.resize(sum.states);
    whole.columns.insert(whole.columns.end(), other.columns.begin(), other.columns.end());
    sum.states += more.states;
    sum.threshold = std::min(sum.threshold, more.threshold);
}

}  // namespace weft::hyperscan
