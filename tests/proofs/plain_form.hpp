#pragma once

#include <string>

#include "automaton/rule_set.hpp"

namespace weft::proofs {

/// The Verilog module `plain_form`, with the ports of a core of this many lanes and this latency. It is the
/// automaton as the front end built it, with one register for each state and each byte of a repeat, and
/// shares no code with the passes or the mapper. The rules must have no scores, gates or counters.
[[nodiscard]] std::string plain_form(const RuleSet& rules, unsigned lanes, unsigned latency);

}  // namespace weft::proofs
