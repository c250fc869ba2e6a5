#include "estimate/shell.hpp"

#include "estimate/clock.hpp"
#include "estimate/device.hpp"

namespace weft {

void add_shell(Estimate& estimate, const ShellPlan& plan, const Target& target, const DevicePart& fpga) {
    estimate.shell = shell_cost(plan, target);
    const double period_ns = block_period(target.delays);
    const double mhz = 1000 / (fpga.device->slowness * fpga.grade_slowness * period_ns);
    if (mhz >= estimate.top.fmax_mhz) return;
    estimate.top.fmax_mhz = mhz;
    estimate.clock_setter = "the shell's block RAM";
}

}  // namespace weft
