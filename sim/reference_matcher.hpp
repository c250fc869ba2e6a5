#pragma once

#include "automaton/rule_set.hpp"
#include "sim/matcher.hpp"

/// The plain matcher, which runs rules as the front end built them. Everything else is checked against it.
namespace weft {

/// Keeps its own copy of what it needs of `rules`.
[[nodiscard]] Matcher reference_matcher(const RuleSet& rules);

/// The same, but if the rules are for frames it takes their payloads, and checks no header.
[[nodiscard]] Matcher reference_payload_matcher(const RuleSet& rules);

}  // namespace weft
