#pragma once

#include <functional>
#include <map>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "automaton/automaton.hpp"
#include "fsa/core/label.hpp"
#include "fsa/rules/place_tests.hpp"

namespace weft::fsa {

/// Steps through a connected part of an automaton that has gates or counters. A gate asks about all paths at
/// once, so a key is all that the part holds between two bytes: whether any byte has been read, each
/// counter's value, then a state and a count for each repeat under way. The first key is number 0.
class GateSteps {
public:
    /// What holds at a boundary once its gates and counters have been evaluated, if the bytes to come pass
    /// `test`.
    struct Boundary {
        Test test = Test::holds;
        std::vector<std::uint32_t> head;  ///< The next key, as far as its counters.
        std::set<std::pair<StateId, std::uint32_t>>
            repeats;  ///< What the next byte makes, if it is in the set.
        std::map<StateId, unsigned> active_inputs;
        std::set<StateId> reset;
        std::set<RuleIndex> reports;
    };

    /// `ranks` has each state's place in evaluation_order().
    GateSteps(const std::vector<State>& states, std::span<const StateId> part,
              std::span<const std::size_t> ranks, const Budget& budget);

    /// The bytes that no state tells apart.
    [[nodiscard]] const std::vector<Label>& classes() const { return classes_; }
    /// The work so far. Results are cut short once it is over the budget, and the caller must check.
    [[nodiscard]] std::uint64_t steps() const { return steps_; }

    /// One for each way in which the guards that are entered can come out, where `pending` holds.
    [[nodiscard]] std::vector<Boundary> settle(std::uint32_t key, Test pending, PlaceTests& tests,
                                               const std::function<Test(ConditionId)>& test_of);
    [[nodiscard]] std::uint32_t key_after(const Boundary& boundary, unsigned byte);

private:
    [[nodiscard]] Boundary arrive(Numbering::Key key) const;
    bool evaluate(Boundary& boundary, StateId id) const;

    const std::vector<State>& states_;
    Budget budget_;
    std::vector<StateId> starts_;
    std::vector<StateId> logic_;  ///< Guards, gates and counters, each after those that it depends on.
    std::map<StateId, unsigned> fan_in_;
    std::map<StateId, std::size_t> counter_slot_;
    std::vector<Label> classes_;
    Numbering keys_;
    std::uint64_t steps_ = 0;
};

}  // namespace weft::fsa
