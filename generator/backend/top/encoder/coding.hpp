#pragma once

#include "backend/joined_core.hpp"

namespace weft {

/// The way to store the core's match bits that makes the top smallest. Rules are grouped with their
/// neighbours in the core's parts, which keeps the wires short.
[[nodiscard]] Coding choose_coding(const JoinedCore& core, const RuleSet& rules, const Target& target);

}  // namespace weft
