#pragma once

#include "backend/shell/options.hpp"

namespace weft {

/// By the names that the flags take. Throws InputError for any other.
[[nodiscard]] ShellOptions named_shell_options(std::string_view kind, std::string_view drop,
                                               std::optional<unsigned> steer, unsigned ids);

}  // namespace weft
