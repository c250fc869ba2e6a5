#pragma once

#include <vector>

#include "backend/core.hpp"

namespace weft {

/// A core whose "rules" are streams for a later one, or are the rules themselves.
struct StageCore {
    Core core;
    std::vector<RuleIndex> owners;  ///< For each of those, a rule that it serves.
};

/// Rules with hard loops, as three cores in a row: a wide one, a narrow one, and a wide one. See cut.hpp.
struct NarrowCore {
    StageCore front;   ///< Lane 0 of its last output says that the beat wakes the middle.
    StageCore middle;  ///< The last lane of its output 0 says that it is live.
    StageCore back;
    std::vector<RuleIndex> entries;  ///< The outputs of the front that go to the middle.
    std::vector<RuleIndex> passed;   ///< Those that go to the back.
};

/// The middle gets the weighted rules, the counters, and the cycles that alone would be deeper than
/// `most_levels`. The fabric must have several lanes; the middle has a few that divide those and leave it
/// shallow.
[[nodiscard]] NarrowCore map_narrow_core(const RuleSet& rules, const CoreOptions& options,
                                         unsigned most_levels);

}  // namespace weft
