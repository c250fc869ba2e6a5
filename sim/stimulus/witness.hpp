#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "automaton/rule_set.hpp"

namespace weft {

/// Makes records on which a chosen unweighted rule matches, by random walks from its report back to a start.
/// Without gates and counters a proposal always matches. With them it is a good guess, to be checked: nothing
/// is done to keep a reset, or the inputs of an inverting gate, from being active.
class WitnessSearch {
public:
    /// `rules` must outlive this.
    explicit WitnessSearch(const RuleSet& rules);

    /// One walk, which gives nothing if it contradicts itself. A record has a byte for each symbol.
    [[nodiscard]] std::optional<std::string> propose(RuleIndex rule, std::mt19937_64& random) const;

private:
    class Walk;

    const RuleSet& rules_;
    std::vector<std::vector<StateId>> reporters_;     ///< By rule.
    std::vector<std::vector<StateId>> predecessors_;  ///< Only those that can be active.
    std::vector<std::uint64_t> distance_;  ///< About how many bytes it takes to make a state active.
};

}  // namespace weft
