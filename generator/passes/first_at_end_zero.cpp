#include "passes/first_at_end_zero.hpp"

#include <algorithm>

#include "automaton/state_kinds.hpp"
#include "passes/select_rules.hpp"

namespace weft {
namespace {

/// The automaton of rule 0 alone, which then matches only in the records that have `match`.
Automaton only_in_records_with(Automaton automaton, const EndZero& match) {
    const auto own_states = static_cast<StateId>(automaton.states.size());
    const Origin origin = {.rule = 0};
    const StateId later =
        automaton.add(State{.symbols = SymbolSet::all(), .repeat = {1, Repeat::unbounded}, .origin = origin});
    const StateId opening = automaton.add(State{.kind = State::Kind::guard,
                                                .start = Start::record,
                                                .condition = add_conditions(automaton, match),
                                                .next = {later},
                                                .origin = origin});
    std::vector<State>& states = automaton.states;
    for (StateId id = 0; id < own_states; ++id) {
        if (states[id].start != Start::never) states[opening].next.push_back(id);
        if (states[id].start == Start::anywhere) states[later].next.push_back(id);
        states[id].start = Start::never;
    }
    // Such a gate needs no start. Other rules do without a further one, which tables could not hold.
    if (std::ranges::none_of(states, is_inverting, &State::kind)) return automaton;
    const StateId gate =
        automaton.add(State{.kind = State::Kind::and_gate, .reports = {0}, .origin = origin});
    const StateId ends = automaton.add(State{.kind = State::Kind::guard, .next = {gate}, .origin = origin});
    states[later].next.push_back(gate);
    for (StateId id = 0; id < own_states; ++id) {
        if (!states[id].reports.empty()) states[id].next.push_back(ends);
        states[id].reports.clear();
    }
    return automaton;
}

}  // namespace

RuleSet first_at_end_zero(const RuleSet& rules, bool of_every_rule) {
    const auto loses_matches = [&](RuleIndex rule) {
        const std::optional<EndZero>& match = rules.rules[rule].end_zero;
        return (of_every_rule || rules.rules[rule].first_only) && match &&
               is_in_other_records(*match) != false;
    };
    RuleSet result = rules;
    for (State& state : result.automaton.states) std::erase_if(state.reports, loses_matches);
    std::erase_if(result.weighted,
                  [&](const WeightedRule& weighted) { return loses_matches(weighted.rule); });
    const RuleSelector selector(rules);
    for (RuleIndex rule = 0; rule < rules.rules.size(); ++rule) {
        if (!loses_matches(rule)) continue;
        const std::optional<EndZero> others = unless(rules.rules[rule].end_zero);
        if (!others || is_in_other_records(*others) == false) continue;
        if (std::ranges::count(rules.weighted, rule, &WeightedRule::rule) > 0) {
            throw InputError("matches-empty",
                             "hardware cannot keep the first match of a rule with scores that matches only "
                             "some records at end 0; give it a min_offset of 1",
                             rules.rules[rule].where);
        }
        Automaton own = selector.select({&rule, 1}).automaton;
        if (!own.states.empty())
            append(result.automaton, only_in_records_with(std::move(own), *others), rule);
    }
    return result;
}

}  // namespace weft
