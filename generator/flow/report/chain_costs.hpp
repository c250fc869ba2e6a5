#pragma once

#include <optional>
#include <vector>

#include "flow/build_design.hpp"

namespace weft {

/// The most that --max-lut-levels takes.
inline constexpr unsigned unskewed_lut_levels = 64;

/// The estimate of the core under one `--max-epsilon-chain`.
struct ChainCost {
    std::optional<unsigned> bound;
    std::uint64_t transitions = 0;  ///< Of all weighted rules, as they are built.
    PartEstimate core;
    /// With a bound, the same when no register is put on an ε-transition, as in the paper.
    std::optional<PartEstimate> unskewed;
};

[[nodiscard]] std::uint64_t count_epsilons(const RuleSet& rules);

/// The bounds that are worth comparing. There are none if no rule has an ε-transition, or if there are very
/// many.
[[nodiscard]] std::vector<unsigned> usual_chain_bounds(const RuleSet& rules, const BuildOptions& options);

/// Those that a report compares unless it is told others: the usual ones, if that takes about a second.
[[nodiscard]] std::vector<unsigned> default_chain_bounds(const RuleSet& rules, const Design& design);

/// Maps the rules once for each of `bounds`, and once with no bound. Empty if `bounds` is.
[[nodiscard]] std::vector<ChainCost> chain_costs(const RuleSet& rules, const BuildOptions& options,
                                                 const std::vector<unsigned>& bounds, unsigned threads);

}  // namespace weft
