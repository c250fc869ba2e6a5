#pragma once

#include "automaton/rule_set.hpp"
#include "backend/core_ports.hpp"
#include "backend/score/score_options.hpp"
#include "backend/streams/lower.hpp"
#include "backend/streams/toolkit.hpp"

namespace weft {

/// Reduces the rules' automata and builds their streams: the port `match`, with one for each rule, and then
/// `score`, with a field for each.
[[nodiscard]] std::vector<StreamPort> core_streams(const RuleSet& rules, const ScoreOptions& options,
                                                   StreamToolkit& toolkit);

/// Those of a core for `rules`, whose scores have so many bits each.
[[nodiscard]] CorePorts ports_of(const RuleSet& rules, const Netlist& netlist, unsigned lanes,
                                 std::span<const unsigned> score_bits);

}  // namespace weft
