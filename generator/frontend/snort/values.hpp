#pragma once

#include <string>
#include <vector>

#include "frontend/snort/statements.hpp"
#include "frontend/snort/step.hpp"

/// The values of single options. Bad ones throw regex::Refusal.
namespace weft::snort {

/// Reads a `content` with the options that modify it, and with Snort 3's modifiers after commas.
/// What it cannot express is added to `host_checks`.
[[nodiscard]] Step read_content(const Option& content, std::vector<Option> modifiers,
                                std::vector<std::string>& host_checks);

/// The step's buffer is the payload, unless a flag names another.
[[nodiscard]] Step read_pcre(const Option& pcre);

/// Where `byte_jump`, `byte_extract` or any other option may leave the cursor.
[[nodiscard]] Step read_move(const Option& option);

/// A `msg` without its quotes and escapes.
[[nodiscard]] std::string read_message(const Option& message);

}  // namespace weft::snort
