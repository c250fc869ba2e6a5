#pragma once

#include <optional>
#include <span>

#include "flow/measure/placement.hpp"
#include "flow/measure/synthesis.hpp"

namespace weft {

struct MeasureOptions {
    bool synthesize = false;
    bool place = false;
    unsigned seed = 1;  ///< The placer's.
    ToolSettings tools;

    [[nodiscard]] bool any() const { return synthesize || place; }
};

/// What outside tools made of a design.
struct Measured {
    std::optional<Synthesized> core;
    std::optional<Synthesized> top;
    std::optional<Placed> placed;
    std::vector<std::string> errors;        ///< Of the runs that failed, whose figures are missing.
    std::optional<Synthesized> with_shell;  ///< The top within its shell.
};

enum class Parts : std::uint8_t { top, core_and_top };

/// Measures designs that have their Verilog, all side by side. Throws ToolError only as run_tools does.
[[nodiscard]] std::vector<Measured> measure(std::span<const Design> designs, const MeasureOptions& options,
                                            Parts parts);

/// Throws ToolError if any run failed.
void require_success(std::span<const Measured> all);

}  // namespace weft
