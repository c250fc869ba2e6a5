#include "backend/verilog/delay_line.hpp"

#include <fmt/format.h>

namespace weft {

std::string delay_line_text(const DelayLine& line, std::string_view top) {
    constexpr std::size_t short_pins = 48;
    const char* gap = line.in.size() + line.out.size() > short_pins ? "\n        " : " ";
    if (line.depth == 0) return fmt::format("    assign {} ={}{};\n", line.out, gap, line.in);
    return fmt::format(
        "    {}_delay_line #(.WIDTH({}), .DEPTH({})) {} (\n"
        "        .clk(clk), .enable({}), .in_data({}),{}.out_data({}));\n",
        top, line.width, line.depth, line.name, line.enable, line.in, gap, line.out);
}

}  // namespace weft
