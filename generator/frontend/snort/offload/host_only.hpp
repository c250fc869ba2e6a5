#pragma once

#include <optional>

#include "automaton/rule_set.hpp"
#include "frontend/snort/chains.hpp"
#include "frontend/snort/frame/rule_header.hpp"

namespace weft::snort {

/// Why a filter must leave the rule to the host, if it must: it would pass too much ordinary traffic, or
/// could never see the match. `rule` has its host checks.
[[nodiscard]] std::optional<regex::Remark> why_host_only(const regex::Tree& tree, const Rule& rule,
                                                         const Chains& chains, const FrameDemands& demands);

/// Whether a diagnostic has the code of such a reason, or says that a sound rule is too large to build.
[[nodiscard]] bool is_host_only(const Diagnostic& reason);

}  // namespace weft::snort
