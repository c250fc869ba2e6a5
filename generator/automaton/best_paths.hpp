#pragma once

#include <functional>
#include <span>
#include <vector>

#include "automaton/weighted_automaton.hpp"

namespace weft {

enum class Steps : std::uint8_t { epsilon, all };
enum class Direction : std::uint8_t { forward, backward };

struct ScoredState {
    StateId state = 0;
    Score score = 0;
};

/// Finds best paths over an automaton's transitions, each taken at its best score.
///
/// A search sweeps the states in topological order, and again for each edge back that improves a score. So
/// it is nearly linear in the part that it reaches if that has no cycle, and Bellman and Ford's otherwise.
class BestPaths {
public:
    BestPaths(const WeightedAutomaton& automaton, Steps steps, Direction direction);

    /// Each state that `seeds` reach, with its best score. Paths go on only from states that `is_open`
    /// accepts, or from all if it is empty. The scores mean nothing if gaining_cycle() then has states.
    std::vector<ScoredState> from(std::span<const ScoredState> seeds,
                                  const std::function<bool(StateId)>& is_open = {});

    /// The same from terminals, whatever their conditions, and by state: no_score where there is no path.
    std::vector<Score> from(std::span<const Terminal> terminals);

    /// A cycle that gains score, if the last search met one, in the order of the search.
    [[nodiscard]] const std::vector<StateId>& gaining_cycle() const { return cycle_; }

    [[nodiscard]] const std::vector<ScoredState>& neighbours(StateId state) const { return edges_[state]; }

    /// The states in depth-first topological order, in which those on a common cycle are together.
    [[nodiscard]] const std::vector<StateId>& order() const { return order_; }
    [[nodiscard]] bool is_on_cycle(StateId state) const { return on_cycle_[state]; }

private:
    void find_cycle(std::span<const StateId> reached);

    std::vector<std::vector<ScoredState>> edges_;
    std::vector<StateId> order_;
    std::vector<std::uint32_t> place_;  ///< The inverse of `order_`.
    std::vector<bool> on_cycle_;
    std::vector<Score> scores_;  ///< All no_score between searches.
    std::vector<StateId> parents_;
    std::vector<StateId> cycle_;
};

}  // namespace weft
