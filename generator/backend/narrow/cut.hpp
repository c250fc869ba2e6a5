#pragma once

#include <string>

#include "automaton/rule_set.hpp"
#include "backend/narrow/stage.hpp"

namespace weft {

/// An automaton in three stages, of which only the middle one has hard loops.
///
/// The front has all that comes before those loops, and a copy of them without the edges that go round. So
/// the middle is entered only by an attempt that begins a second round. The back has all that follows them.
struct Cut {
    StageAutomaton front;
    StageAutomaton middle;  ///< Its output 0 says that it is live: what it has read may still matter.
    StageAutomaton back;    ///< Its outputs are the rules.
    /// The outputs of the front that the middle, and that the back, is given as front_output().
    std::vector<RuleIndex> entries;
    std::vector<RuleIndex> passed;
    std::vector<RuleIndex> waking;  ///< The entries that can make the middle live.
    bool never_rests = false;       ///< A gate of the middle may be active without any.
    unsigned bytes_behind = 0;      ///< The middle tests so many bytes before the one that woke it.
};

/// The names of the ports on which a later stage is given an output of an earlier one.
[[nodiscard]] inline std::string front_output(std::size_t number) {
    return "front" + std::to_string(number);
}
[[nodiscard]] inline std::string middle_output(std::size_t number) {
    return "middle" + std::to_string(number);
}

/// Reduces the automaton of `rules`, and cuts it around its hard_states().
[[nodiscard]] Cut cut_at_hard_loops(const RuleSet& rules, const Fabric& fabric, unsigned most_levels);

}  // namespace weft
