#pragma once

#include <string_view>

namespace weft {

/// Whether `name` can name a module in Verilog and SystemVerilog, and a file and a C macro too.
[[nodiscard]] bool is_identifier(std::string_view name);

}  // namespace weft
