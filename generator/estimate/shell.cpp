#include "estimate/shell.hpp"

#include "estimate/device.hpp"

namespace weft {

void add_shell(Estimate& estimate, const ShellPlan& plan, const Target& target, const DevicePart& fpga) {
    estimate.shell = shell_cost(plan, target);
    const DelayModel& delays = target.delays;
    const double period_ns = delays.block_to_out + (2 * delays.route) + delays.setup;
    const double mhz = 1000 / (fpga.device->slowness * fpga.grade_slowness * period_ns);
    if (mhz >= estimate.top.fmax_mhz) return;
    estimate.top.fmax_mhz = mhz;
    estimate.clock_setter = "the shell's block RAM";
}

}  // namespace weft
