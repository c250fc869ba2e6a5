#pragma once

#include <bitset>

#include "backend/logic/cycles/cycle.hpp"

namespace weft {

using CycleStates = std::bitset<most_cycle_states>;

/// A *guess* at a state is true wherever the state is active, and perhaps elsewhere. That at a state which is
/// *cut* looks only at the last few bytes, its window, and the others follow from their predecessors'
/// guesses. Outside the cycle nothing is guessed.
///
/// This class finds, for each state q on a cycle, the states that leave it in *doubt*: those that can be
/// active where the guess at q is true, and yet neither q is active nor a twin, a state with the same
/// successors. Here a counted repeat is active from its first byte to the end of the run.
class Doubts {
public:
    explicit Doubts(const Cycle& cycle);

    /// By state, for the guess that looks at `window` bytes.
    [[nodiscard]] const std::vector<CycleStates>& in_window(unsigned window);
    /// By state. The states that are not `cut` form no cycle but self-edges.
    [[nodiscard]] std::vector<CycleStates> with_cut(const std::vector<bool>& cut, unsigned window);
    /// Whether a run of the counted repeat `id` can hold both a true attempt and a wrong guess at one.
    [[nodiscard]] bool mixes_attempts(StateId id, const std::vector<CycleStates>& doubts) const;

    /// The states on the cycle that take bytes.
    [[nodiscard]] const std::vector<StateId>& members() const { return members_; }
    /// The members that enter `id`, at once or through guards.
    [[nodiscard]] const std::vector<StateId>& inner_sources(StateId id) const { return inner_sources_[id]; }
    /// Whether `id` is entered in any other way.
    [[nodiscard]] bool is_entrance(StateId id) const;
    /// The first of a member's twins, or itself.
    [[nodiscard]] StateId twin(StateId id) const { return twins_[id]; }

private:
    /// The states that take the next byte.
    struct Steps {
        std::vector<StateId> possible;
        std::vector<StateId> certain;
    };

    void find_steps(StateId id);
    void find_twins();
    /// The states that leave `id` in doubt, one byte after one of `before` did so for a predecessor.
    [[nodiscard]] CycleStates step(StateId id, const CycleStates& before) const;
    /// Of `states`, those that can take the same byte as `id` and are not its twins.
    [[nodiscard]] CycleStates rivals(StateId id, const CycleStates& states) const;

    const Cycle& cycle_;
    const std::vector<State>& states_;
    std::vector<StateId> members_;
    std::vector<Steps> steps_;
    std::vector<CycleStates> sources_;
    std::vector<std::vector<StateId>> inner_sources_;
    std::vector<StateId> twins_;
    CycleStates start_anywhere_;
    CycleStates start_somewhere_;
    std::vector<CycleStates> seeds_;                 ///< By member: its rivals that start anywhere.
    std::vector<std::vector<CycleStates>> spread_;   ///< By member and state: step() of that state alone.
    std::vector<std::vector<CycleStates>> windows_;  ///< By length, from 1.
};

}  // namespace weft
