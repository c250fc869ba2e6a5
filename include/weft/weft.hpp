#pragma once

/// The library's front door: reading rules, matching in software, building a design, and simulating it.
/// Functions throw InputError for bad rules or options, and ToolError if an outside tool fails.

#include "flow/build_design.hpp"
#include "flow/output/design_directory.hpp"
#include "frontend/read_rules.hpp"
#include "sim/fast_matcher.hpp"
#include "sim/hardware/simulate.hpp"
#include "support/error.hpp"
#include "support/version.hpp"
