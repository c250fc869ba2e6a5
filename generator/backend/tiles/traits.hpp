#pragma once

#include <vector>

#include "automaton/rule_set.hpp"
#include "support/components.hpp"

namespace weft {

/// A guess at what rules cost and what they can share, made without mapping them.
///
/// A family is the rules that have states in common; mostly it is one rule. A trait is a piece of logic that
/// a tile needs only once however many of its families have it: a decoder, or a few letters of text. Costs
/// are in LUTs a lane.
struct Traits {
    PackedLists rules;              ///< By family, ascending.
    PackedLists traits;             ///< By family, each once.
    std::vector<double> own_costs;  ///< By family.
    std::vector<double> costs;      ///< By trait.

    /// Of all the rules in one tile.
    [[nodiscard]] double cost() const;
};

[[nodiscard]] Traits find_traits(const RuleSet& rules, unsigned lut_inputs);

}  // namespace weft
