#pragma once

#include <string>
#include <vector>

#include "backend/verilog/module_ports.hpp"
#include "flow/build_design.hpp"

namespace weft {

/// The module that users put into their own designs: the shell if there is one, and otherwise the top.
struct OuterModule {
    std::string name;
    std::vector<ModulePort> clock_ports;  ///< With the reset. The first is the matcher's clock.
    std::vector<ModulePort> data_ports;   ///< All the others, for the defaults of its parameters.
    std::string clock_pins;  ///< The former, connected to `clk` and to `rst`, which is active high.
};

[[nodiscard]] OuterModule outer_module(const Design& design);

}  // namespace weft
