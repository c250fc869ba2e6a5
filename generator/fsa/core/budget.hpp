#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "fsa/core/signature.hpp"
#include "support/error.hpp"

namespace weft::fsa {

/// How large an operation that can blow up may let its result grow.
struct Budget {
    static constexpr std::uint64_t default_states = 4'000'000;
    static constexpr std::uint64_t steps_per_state = 32;

    std::uint64_t max_states = default_states;

    /// Few states can be costly too, if each has many transitions or stands for a large set. `steps` counts
    /// those, and its limit never falls below the default's, so a small `max_states` means only what it says.
    [[nodiscard]] bool allows(std::uint64_t states, std::uint64_t steps = 0) const {
        return states <= max_states && steps <= std::max(max_states, default_states) * steps_per_state;
    }
};

/// Each rule's part in a blow-up, by id, in any one unit.
using Blame = std::map<std::uint32_t, std::uint64_t>;

/// Equal blame for every listed rule.
[[nodiscard]] Blame blame_all(const Signature& signature);

/// A budget is spent. The message names the rules most to blame, and `--max-states`.
class OverBudget : public InputError {
public:
    /// `doing` begins the message: "determinising". `states` is how many there were when it stopped.
    OverBudget(const std::string& doing, const Budget& budget, std::uint64_t states,
               const Signature& signature, const Blame& blame);

    /// The ids of the rules with any blame, the worst first.
    [[nodiscard]] const std::vector<std::uint32_t>& rules() const { return rules_; }
    /// Whether the states ran out, rather than the work.
    [[nodiscard]] bool is_of_states() const { return is_of_states_; }

private:
    std::vector<std::uint32_t> rules_;
    bool is_of_states_;
};

/// Throws OverBudget, blaming every rule alike, unless the budget allows this much.
void check_budget(const Budget& budget, const char* doing, const Signature& signature, std::uint64_t states,
                  std::uint64_t steps = 0);

}  // namespace weft::fsa
