#include "netlist/target.hpp"

#include <array>

#include <fmt/core.h>

#include "support/error.hpp"

namespace weft {

std::span<const Target> targets() {
    static constexpr std::array all = {
        Target{Family::xc7, "xc7", 6, 32, 2.0, {18432, 1, 36, 288}},
        Target{Family::ice40, "ice40", 4, 0, 1.0, {4096, 2, 16, 160}},
        Target{Family::ecp5, "ecp5", 4, 0, 1.0, {16384, 1, 36, 320}},
    };
    return all;
}

const Target& find_target(std::string_view name) {
    for (const Target& target : targets()) {
        if (target.name == name) return target;
    }
    throw InputError("unknown-target", fmt::format("there is no target '{}'", name));
}

}  // namespace weft
