#pragma once

#include <vector>

#include "backend/tiles/traits.hpp"

namespace weft {

/// The rules of one tile.
struct Cluster {
    std::vector<RuleIndex> rules;  ///< Ascending.
    double cost = 0;               ///< As Traits counts it.
};

/// Puts families that share traits together, in clusters that cost about `cost` each or hold only one family.
/// Every rule is in one cluster. In each of at most `refinements` rounds, single families move to where they
/// cost less. The time is linear in the traits.
[[nodiscard]] std::vector<Cluster> cluster_rules(const Traits& traits, double cost,
                                                 unsigned refinements = 12);

}  // namespace weft
