#pragma once

#include <string_view>

namespace weft {

/// The text of a file that was compiled into the program, by its path in the source tree
/// (`rtl_templates/weft_timer.v`). CMakeLists.txt says which files are.
[[nodiscard]] std::string_view embedded_file(std::string_view path);

}  // namespace weft
