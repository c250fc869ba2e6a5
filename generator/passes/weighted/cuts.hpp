#pragma once

#include <span>
#include <vector>

#include "automaton/weighted_automaton.hpp"

namespace weft {

/// Chooses where to cut an automaton's ε-transitions, for Algorithm 1 of Giraud, Veber and Lavenier (2007).
///
/// States are numbered depth first in topological order, which keeps each branch together. A cut is a state
/// and a set Z that touches every transition over it. Near each place that would give equal parts, the cut
/// with the smallest Z is taken. Parts that no ε-transition joins are cut separately.
class CutFinder {
public:
    explicit CutFinder(const WeightedAutomaton& automaton);

    /// The states of `count` cuts through each connected part of the states that are not `removed`.
    [[nodiscard]] std::vector<StateId> even_cuts(std::vector<bool> removed, std::size_t count);

    /// The states that are not `removed`: those of a cut through the middle, and then, in the same way, those
    /// of the parts that it leaves.
    [[nodiscard]] std::vector<StateId> dissection(std::vector<bool> removed);

private:
    using Part = std::vector<StateId>;  ///< In the order of the numbering.

    std::vector<Part> connected_parts(std::span<const StateId> states);
    std::vector<StateId> cut(const Part& part, std::size_t count);

    std::vector<std::vector<StateId>> neighbours_;  ///< In either direction.
    std::vector<StateId> numbering_;
    std::vector<bool> removed_;
    std::vector<std::size_t> marks_;  ///< Scratch, by state.
};

}  // namespace weft
