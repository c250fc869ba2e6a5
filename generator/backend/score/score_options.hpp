#pragma once

#include <optional>

#include "passes/weighted/epsilons.hpp"

namespace weft {

/// Tests ask for each coding; users get the cheapest.
enum class ScoreCoding : std::uint8_t { cheapest, thermometer, binary };

struct ScoreOptions {
    /// Empty leaves the ε-transitions as they are, for the scheduler to put registers on: the systolic skew.
    std::optional<unsigned> max_epsilon_chain;
    TransitionLimit limit;
    ScoreCoding coding = ScoreCoding::cheapest;
};

}  // namespace weft
