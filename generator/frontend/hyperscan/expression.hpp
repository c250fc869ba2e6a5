#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "frontend/regex/options.hpp"

/// A line of Hyperscan's pattern files: `ID:/pattern/flags{name=value,...}`.
namespace weft::hyperscan {

/// The ends at which matches count, both included.
struct EndRange {
    std::uint32_t min = 0;
    std::optional<std::uint32_t> max;
};

struct Distance {
    std::uint32_t most = 0;
    bool has_gaps = false;  ///< Levenshtein's, and otherwise Hamming's.
};

struct Expression {
    std::uint32_t id = 0;
    std::string_view pattern;     ///< A view into the line.
    RegexOptions options;         ///< With `i s m 8 W V P`.
    bool is_single = false;       ///< `H`
    bool is_combination = false;  ///< `C`
    bool is_quiet = false;        ///< `Q`
    EndRange ends;
    std::uint32_t min_length = 0;
    Distance distance;
};

/// The id of a line that begins with `ID:/`, if it is one that a rule may have.
[[nodiscard]] std::optional<std::uint32_t> id_of(std::string_view line);

/// The line's flags are added to `options`. Throws regex::Refusal.
[[nodiscard]] Expression parse_expression(std::string_view line, const RegexOptions& options);

/// Whether every line has an id and only Hyperscan's flags, and one has what a regex file cannot.
[[nodiscard]] bool is_pattern_file(std::string_view text);

}  // namespace weft::hyperscan
