#pragma once

#include <cstdint>
#include <string>

#include <CLI/CLI.hpp>

#include "support/text/lines.hpp"

namespace weft::cli {

/// For counts and sizes. CLI11's own checks let "-1" wrap around, or speak of the range of a double.
[[nodiscard]] inline CLI::Validator at_least_one() {
    return {[](const std::string& text) -> std::string {
                const bool is_good = parse_integer<std::uint64_t>(text).has_value() && !text.starts_with('0');
                return is_good ? "" : "expected a whole number from 1 up, not '" + text + "'";
            },
            ""};
}

}  // namespace weft::cli
