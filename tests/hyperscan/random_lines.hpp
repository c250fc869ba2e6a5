#pragma once

#include <random>
#include <string>
#include <vector>

#include "automaton/rule_set.hpp"

/// Seeded lines of Hyperscan's pattern files.
namespace weft::test {

using Lines = std::vector<std::string>;

struct LineShape {
    std::string flags = "ism";  ///< Each is drawn apart.
    bool anchors = true;
    bool offsets = true;
    bool min_length = true;
    bool distance = false;  ///< Always, and then `\b` never.
};

[[nodiscard]] std::string random_line(std::mt19937& random, unsigned id, const LineShape& shape);

/// Patterns with the ids 1 to 3, of which some repeat, and combinations of them with the ids 4 and 5.
[[nodiscard]] Lines random_database(std::mt19937& random, const std::string& flags);

[[nodiscard]] std::vector<std::string> random_line_records(std::mt19937& random, unsigned count);

/// Those that cannot be built are in `unsupported`.
[[nodiscard]] RuleSet read_hyperscan_lines(const Lines& lines);

}  // namespace weft::test
