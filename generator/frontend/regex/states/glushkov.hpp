#pragma once

#include "automaton/end_zero.hpp"
#include "frontend/regex/syntax/tree.hpp"

namespace weft::regex {

/// All the matches of one pattern.
struct Matches {
    Automaton automaton;
    std::optional<EndZero> end_zero;
};

/// The automaton that reports rule 0 wherever a match of the plain node `root` ends, by Glushkov's
/// construction: a state for each class or run of one class, and guards for assertions. Junctions keep the
/// edges linear in the states. `states_so_far` count against the limit. Throws Refusal.
[[nodiscard]] Matches build_automaton(Tree& tree, NodeId root, std::size_t states_so_far = 0);

}  // namespace weft::regex
