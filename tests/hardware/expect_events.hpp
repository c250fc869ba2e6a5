#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "common/icarus.hpp"
#include "flow/build_design.hpp"

namespace weft::test {

/// Expects a design named `dut` to report `expected`, and each record's end. With back pressure, the input
/// pauses too. Returns the clocks on which the input was stalled.
inline std::uint64_t expect_events(const Design& design, const std::vector<std::string>& records,
                                   std::vector<Match> expected, unsigned back_pressure) {
    StreamScript script(design.options.stride);
    script.reset().back_pressure(back_pressure);
    for (std::size_t index = 0; index < records.size(); ++index) {
        script.record(records[index]);
        if (back_pressure > 0 && index % 3 == 0) script.idle(5);
        expected.push_back({index, records[index].size(), end_of_record_id});
    }
    std::sort(expected.begin(), expected.end());
    const StreamOutcome outcome = run_in_icarus(design.files, script.drain());
    EXPECT_EQ(outcome.events, expected);
    return outcome.refused_clocks;
}

}  // namespace weft::test
