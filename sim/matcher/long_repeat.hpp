#pragma once

#include <cstdint>
#include <deque>

#include "automaton/automaton.hpp"
#include "sim/matcher/bit_block.hpp"

namespace weft {

/// The attempts of one counted repeat, as the intervals of positions where they will be active if the current
/// run of its symbols lasts. The work does not depend on the counts.
class LongRepeat {
public:
    /// Turns the positions where the repeat is entered into those where it is active, and tells whether there
    /// are any. `start` is the block's first position. While is_live(), it must be given every block.
    bool advance(BitBlock& block, const BitBlock& members, Repeat repeat, std::uint64_t start);
    [[nodiscard]] bool is_live() const { return !intervals_.empty(); }

private:
    struct Interval {
        std::uint64_t first;
        std::uint64_t end;
    };

    std::deque<Interval> intervals_;
};

}  // namespace weft
