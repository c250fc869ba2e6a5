#pragma once

#include "backend/shell/shell.hpp"
#include "estimate/estimate.hpp"

namespace weft {

/// Adds a shell to the estimate of a top, whose clock it then shares.
void add_shell(Estimate& estimate, const ShellPlan& plan, const Target& target, const DevicePart& fpga);

}  // namespace weft
