#pragma once

#include <span>
#include <string>

#include "cli/help/outline.hpp"

namespace weft::cli {

/// What the last of `words`, which follow the program's name, can become: lines of a word, a tab and a
/// description. If there are none, the scripts in shells/ offer the names of files.
[[nodiscard]] std::string completions(const CommandOutline& program, std::span<const std::string> words);

}  // namespace weft::cli
