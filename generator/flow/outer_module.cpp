#include "flow/outer_module.hpp"

#include "backend/shell/layout.hpp"

namespace weft {

OuterModule outer_module(const Design& design) {
    const BuildOptions& options = design.options;
    if (options.shell.kind == ShellKind::none) {
        const std::vector<ModulePort> ports = top_ports(options.stride, design.ports.reloadable);
        const auto data = ports.begin() + 2;
        return {options.top, {ports.begin(), data}, {data, ports.end()}, connections({ports.begin(), data})};
    }
    const ShellLayout layout = shell_layout(options.shell, options.stride);
    const std::vector<ShellPort> clocks = shell_clock_ports(layout);
    const std::vector<ShellPort> data = shell_data_ports(layout, options.shell.ids);
    return {template_module(options.top, "shell"),
            {clocks.begin(), clocks.end()},
            {data.begin(), data.end()},
            shell_clock_pins(layout)};
}

}  // namespace weft
