#pragma once

#include <optional>
#include <string_view>

#include "automaton/automaton.hpp"

namespace weft::fsa {

struct BrokenState {
    StateId state = 0;
    std::string_view fault;  ///< To follow "state N".
};

/// A state that breaks what automaton/automaton.hpp promises, in an automaton that a person may have written.
[[nodiscard]] std::optional<BrokenState> find_broken_state(const Automaton& automaton);

}  // namespace weft::fsa
