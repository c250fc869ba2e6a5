#pragma once

#include <cstdint>
#include <vector>

#include "flow/build_design.hpp"

/// Dividing a rule set among several designs. Every rule keeps its id.
namespace weft {

struct Split {
    std::vector<RuleSet> parts;     ///< Each also lists the whole set's unsupported rules.
    RuleIndex too_large = no_rule;  ///< A rule that does not fit even alone; then there are no parts.
};

/// Parts whose tops are each estimated at `max_luts` or fewer. Rules that begin alike, and so share logic,
/// are kept together: they are sorted by their first symbols, and each part takes the longest run that fits.
/// A part of n rules is mapped O(log n) times.
[[nodiscard]] Split split_rules(const RuleSet& rules, const BuildOptions& options, std::uint64_t max_luts);

/// The part of `rules` that has one of `ids`.
[[nodiscard]] RuleSet rules_with_ids(RuleSet rules, std::vector<std::uint32_t> ids);

}  // namespace weft
