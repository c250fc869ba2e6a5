#pragma once

#include <map>
#include <string>
#include <vector>

#include "automaton/automaton.hpp"
#include "backend/streams/toolkit.hpp"

namespace weft {

/// A piece of a larger automaton. Its states report the numbers of its outputs, in place of rules.
struct StageAutomaton {
    Automaton automaton;
    /// The states that are active where the input port of that name says so.
    std::map<StateId, std::string> given;
    std::vector<RuleIndex> owners;  ///< For each output, a rule that it serves.

    /// Adds such a state. To all that reasons about the automaton, it may be active after any byte.
    StateId add_given(const std::string& port);
};

/// The stream on a further input port of the core, which has a bit for each lane. The port is there only if
/// something reads it.
[[nodiscard]] Stream side_input(StreamGraph& graph, const std::string& name);

/// The streams of the stage's outputs.
[[nodiscard]] std::vector<Stream> stage_streams(const StageAutomaton& stage, StreamToolkit& toolkit);

}  // namespace weft
