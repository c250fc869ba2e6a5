#include "automaton/automaton.hpp"

#include <algorithm>
#include <utility>

namespace weft {

StateId Automaton::add(State state) {
    states.push_back(std::move(state));
    return static_cast<StateId>(states.size() - 1);
}

ConditionId Automaton::add(Condition condition) {
    conditions.push_back(std::move(condition));
    return static_cast<ConditionId>(conditions.size() - 1);
}

void Automaton::connect(StateId from, StateId to) {
    std::vector<StateId>& next = states[from].next;
    if (std::ranges::find(next, to) == next.end()) next.push_back(to);
}

void append(Automaton& automaton, Automaton other, RuleIndex first_rule) {
    const auto first_state = static_cast<StateId>(automaton.states.size());
    const auto known = static_cast<ConditionId>(automaton.conditions.size() - 1);
    const auto renumber = [&](ConditionId& id) { id = id == always ? always : id + known; };

    for (ConditionId id = always + 1; id < other.conditions.size(); ++id) {
        Condition& condition = other.conditions[id];
        std::ranges::for_each(condition.operands, renumber);
        automaton.add(std::move(condition));
    }
    for (State& state : other.states) {
        renumber(state.condition);
        for (StateId& id : state.next) id += first_state;
        for (StateId& id : state.resets) id += first_state;
        for (RuleIndex& rule : state.reports) rule += first_rule;
        if (state.origin.rule != no_rule) state.origin.rule += first_rule;
        automaton.states.push_back(std::move(state));
    }
}

}  // namespace weft
