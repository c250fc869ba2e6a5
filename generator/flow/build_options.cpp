#include "flow/build_options.hpp"

#include <fmt/core.h>

#include "backend/verilog/identifier.hpp"
#include "estimate/device.hpp"
#include "support/error.hpp"
#include "support/printable.hpp"

namespace weft {

std::string to_flags(const BuildOptions& options) {
    std::string flags = fmt::format("--stride {}", options.stride);
    flags += options.device.empty() ? " --target " + options.target : " --device " + options.device;
    if (options.top != BuildOptions{}.top) flags += " --top " + options.top;
    if (options.max_lut_levels) flags += fmt::format(" --max-lut-levels {}", *options.max_lut_levels);
    if (options.max_epsilon_chain)
        flags += fmt::format(" --max-epsilon-chain {}", *options.max_epsilon_chain);
    return flags;
}

void validate(const BuildOptions& options) {
    if (options.stride < 1 || options.stride > max_stride) {
        throw InputError("bad-stride", fmt::format("the stride is {}, but must be from 1 to {}",
                                                   options.stride, max_stride));
    }
    if (!options.device.empty() && find_device(options.device).target != options.target) {
        throw InputError("device-target",
                         fmt::format("the {} is not a device of the target {}; leave out --target",
                                     options.device, options.target));
    }
    if (options.max_lut_levels == 0U)
        throw InputError("bad-lut-levels", "--max-lut-levels must be at least 1");
    if (!is_identifier(options.top)) {
        throw InputError("bad-top",
                         fmt::format("'{}' cannot name a Verilog module: use letters, digits and '_', begin "
                                     "with a letter, and avoid keywords",
                                     printable(options.top, 80)));
    }
}

}  // namespace weft
