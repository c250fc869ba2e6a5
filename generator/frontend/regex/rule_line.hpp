#pragma once

#include <cstdint>
#include <string_view>

#include "frontend/regex/options.hpp"

/// The forms that a line of a regex file can have.
namespace weft::regex {

constexpr std::string_view hyperscan_flags = "ism8WHVPLCQO";

/// Views into the line.
struct LineParts {
    std::string_view id;    ///< Empty if the line has none.
    std::string_view body;  ///< The rest: a bare pattern, or from the opening slash on.
    bool is_bare = true;
    bool is_rxp = false;  ///< A comma follows the id.
};

/// Only `in_rxp_file` can a bare pattern have an id.
[[nodiscard]] LineParts parts_of_line(std::string_view line, bool in_rxp_file = false);

/// Throws Refusal if no rule may have this id.
[[nodiscard]] std::uint32_t written_id(std::string_view digits);

/// The pattern, with the line's flags added to `flags`. Throws Refusal.
[[nodiscard]] std::string_view pattern_of(std::string_view line, const LineParts& parts, RegexFlags& flags);

}  // namespace weft::regex
