#include "sim/matcher/long_repeat.hpp"

#include <algorithm>

namespace weft {

bool LongRepeat::advance(BitBlock& block, const BitBlock& members, Repeat repeat, std::uint64_t start) {
    BitBlock active{};
    std::size_t run_end = members.next_clear(0);
    const auto end_run = [&] {
        const std::uint64_t limit = start + run_end;
        for (; is_live() && intervals_.front().first < limit; intervals_.pop_front()) {
            const auto [first, end] = intervals_.front();
            active.set_range(std::max(first, start) - start, std::min(end, limit) - start);
            if (end > limit) break;
        }
        if (run_end < BitBlock::size) intervals_.clear();
    };
    block.for_each_set([&](std::size_t entered) {
        if (entered >= run_end) {
            end_run();
            run_end = members.next_clear(entered + 1);
        }
        const std::uint64_t first = start + entered + repeat.min;
        const std::uint64_t end =
            repeat.max == Repeat::unbounded ? UINT64_MAX : start + entered + repeat.max + 1;
        if (is_live() && first <= intervals_.back().end) {
            intervals_.back().end = end;
        } else {
            intervals_.push_back({first, end});
        }
    });
    end_run();
    block = active;
    return and_into(block, members);
}

}  // namespace weft
