#include "fsa/rules/gate_steps.hpp"

#include <algorithm>

#include "fsa/core/classes.hpp"

namespace weft::fsa {
namespace {

/// What keeping a further outcome of a boundary weighs, in steps.
constexpr std::uint64_t steps_of_a_case = 1000;

void activate_at(GateSteps::Boundary& boundary, const State& state) {
    for (const StateId target : state.next) ++boundary.active_inputs[target];
    boundary.reset.insert(state.resets.begin(), state.resets.end());
    boundary.reports.insert(state.reports.begin(), state.reports.end());
}

bool step_counter(const State& counter, bool entered, bool reset, std::uint32_t& value) {
    if (reset) value = 0;
    if (reset) return false;
    const bool arrives = entered && value < counter.target && ++value == counter.target;
    if (arrives && counter.at_target == AtTarget::roll) value = 0;
    return counter.at_target == AtTarget::latch ? value == counter.target : arrives;
}

}  // namespace

GateSteps::GateSteps(const std::vector<State>& states, std::span<const StateId> part,
                     std::span<const std::size_t> ranks, const Budget& budget)
    : states_(states), budget_(budget) {
    std::vector<Label> labels;
    for (const StateId id : part) {
        const State& state = states[id];
        for (const StateId target : state.next) ++fan_in_[target];
        if (state.start != Start::never) starts_.push_back(id);
        if (state.kind == State::Kind::counter) counter_slot_.emplace(id, counter_slot_.size() + 1);
        if (state.kind == State::Kind::symbols) {
            labels.push_back(Label::of(state.symbols));
        } else {
            logic_.push_back(id);
        }
    }
    classes_ = symbol_classes({}, labels).classes;
    std::ranges::sort(logic_, {}, [&](StateId id) { return ranks[id]; });
    keys_.number(std::vector<std::uint32_t>(1 + counter_slot_.size()));
}

bool GateSteps::evaluate(Boundary& boundary, StateId id) const {
    const auto found = boundary.active_inputs.find(id);
    const unsigned inputs = found == boundary.active_inputs.end() ? 0 : found->second;
    const bool all_inputs = inputs > 0 && fan_in_.contains(id) && inputs == fan_in_.at(id);
    switch (states_[id].kind) {
        case State::Kind::and_gate: return all_inputs;
        case State::Kind::nand_gate: return !all_inputs;
        case State::Kind::nor_gate: return inputs == 0;
        case State::Kind::counter:
            return step_counter(states_[id], inputs > 0, boundary.reset.contains(id),
                                boundary.head[counter_slot_.at(id)]);
        default: return inputs > 0;
    }
}

GateSteps::Boundary GateSteps::arrive(Numbering::Key key) const {
    Boundary boundary;
    boundary.head.assign(key.begin(), key.begin() + 1 + std::ssize(counter_slot_));
    boundary.head.front() = 1;
    std::set<StateId> active;
    for (std::size_t i = boundary.head.size(); i < key.size(); i += 2) {
        const State& state = states_[key[i]];
        const std::uint32_t consumed = key[i + 1];
        if (consumed >= state.repeat.min) active.insert(key[i]);
        if (state.repeat.max == Repeat::unbounded) {
            boundary.repeats.emplace(key[i], std::min(consumed + 1, state.repeat.min));
        } else if (consumed < state.repeat.max) {
            boundary.repeats.emplace(key[i], consumed + 1);
        }
    }
    for (const StateId id : active) activate_at(boundary, states_[id]);
    for (const StateId id : starts_) {
        if (key.front() == 0 || states_[id].start == Start::anywhere) ++boundary.active_inputs[id];
    }
    return boundary;
}

std::vector<GateSteps::Boundary> GateSteps::settle(std::uint32_t key, Test pending, PlaceTests& tests,
                                                   const std::function<Test(ConditionId)>& test_of) {
    std::vector<Boundary> cases = {arrive(keys_[key])};
    cases[0].test = pending;
    for (const StateId id : logic_) {
        const State& state = states_[id];
        if (key == 0 && state.kind != State::Kind::guard) continue;
        for (std::size_t i = cases.size(); i-- > 0 && budget_.allows(0, ++steps_);) {
            if (!evaluate(cases[i], id)) continue;
            const Test own = state.condition == always ? Test::holds : test_of(state.condition);
            const Test passed = tests.both(cases[i].test, own);
            if (passed == Test::fails) continue;
            if (passed != cases[i].test) {
                cases.push_back(cases[i]);
                cases.back().test = tests.both(cases[i].test, tests.opposite(own));
                cases[i].test = passed;
                steps_ += steps_of_a_case;
            }
            activate_at(cases[i], state);
        }
    }
    for (Boundary& boundary : cases) {
        for (const auto& [id, inputs] : boundary.active_inputs) {
            if (states_[id].kind == State::Kind::symbols) boundary.repeats.emplace(id, 1);
        }
    }
    return cases;
}

std::uint32_t GateSteps::key_after(const Boundary& boundary, unsigned byte) {
    std::vector<std::uint32_t> key = boundary.head;
    for (const auto& [id, consumed] : boundary.repeats) {
        if (states_[id].symbols.contains(byte)) key.insert(key.end(), {id, consumed});
    }
    steps_ += key.size() + boundary.repeats.size() + logic_.size();
    return keys_.number(key);
}

}  // namespace weft::fsa
