#include "frontend/hyperscan/gates.hpp"

#include <algorithm>
#include <utility>

#include "automaton/edges.hpp"
#include "frontend/hyperscan/pattern.hpp"
#include "frontend/record_edges.hpp"
#include "support/sort_unique.hpp"

namespace weft::hyperscan {
namespace {

/// Adds states behind others.
struct GateMaker {
    Automaton& automaton;
    RuleIndex origin;

    [[nodiscard]] StateId add(State state, std::vector<StateId> inputs) const {
        state.origin = {origin};
        const StateId id = automaton.add(std::move(state));
        sort_unique(inputs);
        for (const StateId input : inputs) automaton.states[input].next.push_back(id);
        return id;
    }
    [[nodiscard]] StateId any(std::vector<StateId> inputs, ConditionId condition = always) const {
        return add({.kind = State::Kind::guard, .condition = condition}, std::move(inputs));
    }
    [[nodiscard]] StateId all(std::vector<StateId> inputs) const {
        return add({.kind = State::Kind::and_gate}, std::move(inputs));
    }
    [[nodiscard]] StateId none(std::vector<StateId> inputs) const {
        return add({.kind = State::Kind::nor_gate}, std::move(inputs));
    }
};

/// What a term is after end 0, at end 0, and where nothing has matched.
struct TermValue {
    StateId state = 0;
    std::optional<EndZero> at_zero;
    bool without_matches = false;
};

TermValue value_of(const Term& term, std::span<const TermValue> earlier, const GateMaker& gates) {
    TermValue value = earlier[term.operands.front()];
    if (term.kind == Term::Kind::negation)
        return {gates.none({value.state}), unless(value.at_zero), !value.without_matches};
    const bool is_all = term.kind == Term::Kind::all;
    std::vector<StateId> inputs = {value.state};
    for (const std::size_t index : std::span(term.operands).subspan(1)) {
        const TermValue& next = earlier[index];
        inputs.push_back(next.state);
        value.at_zero = is_all ? both(value.at_zero, next.at_zero) : either(value.at_zero, next.at_zero);
        if (next.without_matches != is_all) value.without_matches = !is_all;
    }
    value.state = is_all ? gates.all(inputs) : gates.any(inputs);
    return value;
}

}  // namespace

Operand add_operand(Automaton& automaton, std::span<const StateId> ends,
                    const std::optional<EndZero>& end_zero, bool is_single, RuleIndex origin) {
    const GateMaker gates{automaton, origin};
    const StateId matches = gates.any({ends.begin(), ends.end()});
    std::vector<StateId> first = {matches};
    if (end_zero) {
        const ConditionId condition = add_conditions(automaton, *end_zero);
        first.push_back(
            gates.add({.kind = State::Kind::guard, .start = Start::record, .condition = condition}, {}));
    }
    const StateId since = gates.add({.symbols = SymbolSet::all(), .repeat = {1, Repeat::unbounded}}, first);
    return {is_single ? gates.all({matches, gates.none({since})}) : matches, gates.any({matches, since}),
            end_zero};
}

void add_combination(RuleSet& set, RuleIndex rule, const Formula& formula,
                     const std::map<std::uint32_t, Operand>& operands, EndRange ends) {
    const GateMaker gates{set.automaton, rule};
    std::vector<TermValue> values;
    std::vector<StateId> matching;
    std::vector<StateId> matched;
    std::optional<EndZero> any_at_zero;
    for (const Term& term : formula) {
        if (term.kind != Term::Kind::id) {
            values.push_back(value_of(term, values, gates));
            continue;
        }
        const Operand& operand = operands.at(term.id);
        values.push_back({operand.has_matched, operand.end_zero});
        matching.push_back(operand.matches);
        matched.push_back(operand.has_matched);
        any_at_zero = either(any_at_zero, operand.end_zero);
    }
    const TermValue& whole = values.back();
    std::vector<StateId> ways = {gates.all({gates.any(matching), whole.state})};
    if (whole.without_matches)
        ways.push_back(gates.any({gates.none(matched)}, add_record_end(set.automaton)));
    const StateId last = gates.any(ways, add_range_condition(set.automaton.conditions, ends));
    set.automaton.states[last].reports = {rule};
    std::optional<EndZero>& end_zero = set.rules[rule].end_zero;
    if (ends.min == 0) end_zero = either(end_zero, both(any_at_zero, whole.at_zero));
}

void first_only_to_gates(RuleSet& set) {
    if (std::ranges::none_of(set.rules, &Rule::first_only)) return;
    const PackedLists reporting = reporters(set.automaton, set.rules.size());
    for (RuleIndex index = 0; index < set.rules.size(); ++index) {
        Rule& rule = set.rules[index];
        if (!std::exchange(rule.first_only, false)) continue;
        for (const StateId id : reporting[index]) std::erase(set.automaton.states[id].reports, index);
        const StateId first = add_operand(set.automaton, reporting[index], std::nullopt, true, index).matches;
        set.automaton.states[first].reports = {index};
    }
}

}  // namespace weft::hyperscan
