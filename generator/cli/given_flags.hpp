#pragma once

#include <string>
#include <vector>

#include <CLI/CLI.hpp>

namespace weft::cli {

/// What the user gave for these options, quoted for a POSIX shell, to repeat in a command that is printed.
[[nodiscard]] std::string given_flags(const std::vector<CLI::Option*>& options);

}  // namespace weft::cli
