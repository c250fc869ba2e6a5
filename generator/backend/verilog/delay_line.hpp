#pragma once

#include <string>
#include <string_view>

namespace weft {

/// A use of weft_delay_line. `in` and `out` are Verilog, and are declared already.
struct DelayLine {
    std::string_view name;
    std::string_view in;
    std::string_view out;
    std::size_t width = 1;
    unsigned depth = 0;
    std::string_view enable = "enable";
};

/// The instance, or an assignment if the depth is 0.
[[nodiscard]] std::string delay_line_text(const DelayLine& line, std::string_view top);

}  // namespace weft
