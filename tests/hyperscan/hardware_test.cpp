// Hyperscan's flags and parameters in hardware.
#include <algorithm>
#include <set>
#include <utility>

#include <gmock/gmock.h>

#include "backend/streams/timer.hpp"
#include "common/icarus.hpp"
#include "common/netlist_interpreter.hpp"
#include "common/reference_matches.hpp"
#include "flow/build_design.hpp"
#include "hyperscan/random_lines.hpp"
#include "sim/stimulus/stimulus.hpp"

namespace weft::test {
namespace {

/// Whether there was a match to find.
bool check_core(const Lines& lines, std::mt19937& random) {
    const RuleSet rules = read_hyperscan_lines(lines);
    if (rules.rules.empty()) return false;
    const std::vector<std::string> records = random_line_records(random, 8);
    std::vector<Match> expected = reference_matches(rules, records);
    // Those are the top's work.
    std::erase_if(expected, [](const Match& match) { return match.end == 0; });
    const Fabric fabric = {targets()[random() % targets().size()], 1 + static_cast<unsigned>(random() % 3)};
    EXPECT_EQ(interpret(map_core(rules, {fabric, {.coding = ScoreCoding::thermometer}}), records, 1),
              expected)
        << testing::PrintToString(lines);
    return !expected.empty();
}

Design checked_top(const Lines& lines, BuildOptions options, const std::vector<std::string>& records) {
    SCOPED_TRACE(testing::PrintToString(lines) + to_flags(options));
    const RuleSet rules = read_hyperscan_lines(lines);
    EXPECT_THAT(rules.unsupported, testing::IsEmpty());
    options.top = "dut";
    Design design = build_design(rules, options);
    std::vector<Match> expected = reference_matches(rules, records);
    EXPECT_FALSE(expected.empty());
    StreamScript script(options.stride);
    script.reset().back_pressure(20);
    for (std::size_t index = 0; index < records.size(); ++index) {
        script.record(records[index]);
        expected.push_back({index, records[index].size(), end_of_record_id});
    }
    std::sort(expected.begin(), expected.end());
    EXPECT_EQ(run_in_icarus(design.files, script.drain()).events, expected);
    return design;
}

std::uint64_t core_luts(const Lines& lines) {
    return plan_design(read_hyperscan_lines(lines), {.stride = 8}).estimate.core.resources.luts;
}

TEST(Hardware, CoresAreExactForRandomLines) {
    unsigned with_matches = 0;
    for (unsigned seed = 0; seed < 240; ++seed) {
        std::mt19937 random(seed);
        const Lines lines = seed % 4 == 0 ? random_database(random, "QV")
                                          : Lines{random_line(random, 1, {.distance = seed % 4 == 1})};
        with_matches += check_core(lines, random) ? 1 : 0;
    }
    EXPECT_GT(with_matches, 120U);
}

TEST(Hardware, TopsAreExactWithEveryFlag) {
    const Lines lines = {"1:/ab/H",
                         "1:/bb$/H",
                         "2:/a+/{min_length=3}",
                         "3:/b*/VH{min_offset=2}",
                         "4:/abba/H{edit_distance=1}",
                         "5:/baab/{hamming_distance=1,max_offset=9}",
                         "6:/^b?$/mH",
                         "7:/a\\b/Q",
                         "8:/2 & !7 | 4 & 1/C",
                         "9:/!1/CH"};
    std::mt19937 random(1);
    for (const unsigned stride : {1, 4, 13}) {
        const Design design = checked_top(lines, {.stride = stride}, random_line_records(random, 20));
        if (stride == 4) expect_clean_verilog(design.files, "dut");
    }
}

TEST(Hardware, TablesAreExact) {
    const Lines lines = {
        "1:/ab/H",     "1:/bb/H",  "2:/a+/{min_length=3}", "3:/ba/{min_offset=4,max_offset=12}", "4:/aab/Q",
        "5:/2 & !4/C", "6:/b*/VH", "7:/!1/C{min_offset=3}"};
    std::mt19937 random(2);
    checked_top(lines, {.stride = 2, .engine = Engine::table}, random_line_records(random, 20));
}

TEST(Hardware, CountsFarOffsetsExactly) {
    const std::vector<std::string> records = {std::string(1500, 'a'), std::string(999, 'a'),
                                              std::string(1003, 'a')};
    checked_top({"1:/a/{min_offset=1000,max_offset=1005}", "2:/(aa|ab)+a/H{min_offset=1002}"}, {.stride = 4},
                records);
}

TEST(Hardware, ATimerComesToItsLastStateOnceAndOnTime) {
    std::vector<std::uint32_t> spans = {4095, 4096, 4097, 65'535, 65'536, 1'000'003, 5'000'000};
    for (std::uint32_t beats = 2; beats < 600; ++beats) spans.push_back(beats);
    for (const std::uint32_t beats : spans) {
        const Instance timer = timer_instance(beats, find_target("xc7"));
        const auto width = timer.parameters[0].second;
        const auto tap = timer.parameters[1].second;
        std::uint32_t steps = 0;
        for (std::int64_t state = 0; std::cmp_not_equal(state, timer.parameters[2].second) && steps < beats;
             ++steps)
            state = ((state << 1) | (~((state >> (width - 1)) ^ (state >> tap)) & 1)) & ((1 << width) - 1);
        EXPECT_EQ(steps, beats - 1);
    }
}

TEST(Hardware, CountsTheBeatsThatPassANarrowPartBy) {
    std::vector<std::string> records;
    for (const std::size_t quiet : {290, 293, 296, 400})
        records.push_back(std::string(quiet, '-') + "cabcabcab--cbcbb");
    const Lines lines = {"1:/c(abcab|bcb|ca)+b/{edit_distance=1,min_offset=300,max_offset=410}"};
    EXPECT_TRUE(checked_top(lines, {.stride = 8}, records).ports.can_be_busy);
}

TEST(Hardware, StimulusFiresEveryRule) {
    const RuleSet rules =
        read_hyperscan_lines({"1:/ab/H{min_offset=500,max_offset=503}", "2:/c.*d/{min_length=70}",
                              "3:/efgh/{edit_distance=1,min_offset=90}", "4:/ij/Q", "5:/kl/Q",
                              "6:/4 & 5 & !2/C", "7:/!4/C", "8:/^$/"});
    std::set<std::uint32_t> fired;
    for (const Match& match : reference_matches(rules, make_stimulus(rules, 1))) fired.insert(match.rule);
    EXPECT_THAT(fired, testing::ElementsAre(1, 2, 3, 6, 7, 8));
}

TEST(Hardware, OffsetsLengthsAndCombinationsAreCheap) {
    const std::uint64_t plain = core_luts({"1:/foo.*bar/", "2:/baz/"});
    EXPECT_LT(core_luts({"1:/foo.*bar/{min_offset=2000000000}", "2:/baz/{min_offset=2000000000}"}),
              plain + 150);
    EXPECT_LT(core_luts({"1:/foo.*bar/{min_length=100000}", "2:/baz/"}), plain + 150);
    EXPECT_LT(core_luts({"1:/foo.*bar/Q", "2:/baz/Q", "3:/1&!2/C"}), plain + 80);
}

}  // namespace
}  // namespace weft::test
