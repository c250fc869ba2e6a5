#pragma once

#include "automaton/rule_set.hpp"
#include "backend/core_ports.hpp"
#include "backend/score/score_options.hpp"
#include "backend/streams/stream_graph.hpp"

namespace weft {

/// All the matching logic of a design.
struct Core {
    Netlist netlist;
    CorePorts ports;
};

/// How many bits of the output port `name` belong to a rule.
[[nodiscard]] inline std::size_t output_bits(const CorePorts& ports, std::string_view name, RuleIndex rule) {
    return ports.lanes * (name == "score" ? ports.scores[rule].bits : 1);
}

struct CoreOptions {
    Fabric fabric;
    ScoreOptions scores;
};

/// Reduces the rules' automata and maps them to a scheduled netlist.
[[nodiscard]] Core map_core(const RuleSet& rules, const CoreOptions& options);

}  // namespace weft
