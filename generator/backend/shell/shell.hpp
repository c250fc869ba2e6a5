#pragma once

#include <string_view>
#include <vector>

#include "backend/part.hpp"
#include "backend/shell/options.hpp"

/// `TOP_shell`, which holds frames while the top judges them. It knows the top only by its public ports.
namespace weft {

/// No frame of up to so many bytes is too long for any shell.
inline constexpr unsigned jumbo_bytes = 9216;

/// What the shell must know of the top.
struct ShellPlan {
    ShellOptions options;
    unsigned stride = 1;
    bool is_reloadable = false;
    unsigned address_bits = 0;  ///< Of the buffer of beats.

    /// A frame of up to so many bytes, in full beats, is never too long.
    [[nodiscard]] std::size_t longest_frame() const;
};

[[nodiscard]] ShellPlan plan_shell(const ShellOptions& options, const CorePorts& core, unsigned stride);

/// That module, and all below it but the top. Each file begins with `header`.
[[nodiscard]] std::vector<VerilogFile> write_shell(const ShellPlan& plan, std::string_view top,
                                                   std::string_view header);

/// An estimate of what Yosys makes of them, with the parameters' defaults.
[[nodiscard]] Resources shell_cost(const ShellPlan& plan, const Target& target);

}  // namespace weft
