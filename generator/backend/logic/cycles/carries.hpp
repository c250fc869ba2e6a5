#pragma once

#include <vector>

#include "automaton/automaton.hpp"

namespace weft {

/// A bit that passes from byte to byte. Each list is in ascending order, and holds where any state in it is
/// active.
struct Carry {
    /// Active where the bit is set. It stands in the automaton as a gate, after all the operands of its
    /// cycle.
    StateId state = 0;
    std::vector<StateId> entered;  ///< Sets it.
    /// For each carry of the cycle: sets this one, if that was set a byte before.
    std::vector<std::vector<StateId>> passed;
    bool is_held = false;  ///< It keeps its value, except where it is `renewed`.
    std::vector<StateId> renewed;

    void for_each_operand(const auto& visit) {
        for (StateId& id : entered) visit(id);
        for (StateId& id : renewed) visit(id);
        for (std::vector<StateId>& list : passed) {
            for (StateId& id : list) visit(id);
        }
    }
};

/// The bits that go round one cycle.
using Carries = std::vector<Carry>;

/// An automaton in which some gates are carried bits.
struct OpenAutomaton {
    Automaton automaton;
    std::vector<Carries> carries;
};

}  // namespace weft
