// --first-match in hardware, for each engine, and in the commands.
#include <algorithm>
#include <random>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "common/first_matches.hpp"
#include "common/icarus.hpp"
#include "common/random_regex.hpp"
#include "common/reference_matches.hpp"
#include "common/scratch.hpp"
#include "flow/build_design.hpp"
#include "frontend/read_rules.hpp"
#include "hardware/expect_events.hpp"

namespace weft::first_match_test {

using testing::HasSubstr;

Design first_match_design(const RuleSet& rules, BuildOptions options) {
    options.top = "dut";
    options.first_match = true;
    return build_design(rules, options);
}

/// Returns the clocks on which the input was stalled.
std::uint64_t expect_first_matches(const RuleSet& rules, const Design& design,
                                   const std::vector<std::string>& records, unsigned back_pressure) {
    const std::vector<Match> all = reference_matches(rules, records);
    const std::vector<Match> expected = test::first_matches(all);
    EXPECT_LT(expected.size(), all.size());
    return test::expect_events(design, records, expected, back_pressure);
}

TEST(FirstMatch, IsExactForRandomRulesAtAnyStride) {
    for (const unsigned stride : {1, 2, 5, 8, 9, 13, 27}) {
        SCOPED_TRACE(stride);
        std::mt19937 random(stride);
        const RuleSet rules = test::random_regex_rules(random, 4, {.size = 4, .group_loops = stride < 9});
        const Design design =
            first_match_design(rules, {.stride = stride, .target = stride % 3 == 0 ? "ecp5" : "xc7"});
        expect_first_matches(rules, design, test::random_regex_records(random, 12, 20 + (3 * stride)), 30);
    }
}

TEST(FirstMatch, IsExactForTablesAndScores) {
    const char* const plain = "/ab/\n/b$/\n/a\\b/\n/(ab|c)+a/\n";
    const std::vector<std::tuple<const char*, ReadOptions, BuildOptions>> cases = {
        {plain, {}, {.stride = 2, .engine = Engine::table}},
        {plain,
         {},
         {.stride = 10, .target = "ice40", .engine = Engine::table, .tables = {.clocks_per_beat = 30}}},
        {"/abca/\n/bbab/\n", {.weights = {.edit = 2}}, {.stride = 2}},
        {"/abc/\n", {.weights = {.hamming = 1}}, {.stride = 9, .target = "ecp5"}}};
    std::mt19937 random(1);
    for (const auto& [text, reading, options] : cases) {
        SCOPED_TRACE(to_flags(options));
        const RuleSet rules = read_rule_text({"rules", text}, reading);
        const Design design = first_match_design(rules, options);
        expect_first_matches(rules, design, test::random_regex_records(random, 10, 40), 30);
        test::expect_clean_verilog(design.files, "dut");
    }
}

TEST(FirstMatch, IsExactWhereLogicAndTablesShareTheRules) {
    // The long words add no match, which only a DFA shows, so this rule is cheaper in a table.
    std::mt19937 random(2);
    std::string words;
    for (unsigned letter = 0; letter < 6000; ++letter)
        words += fmt::format("{}{}", letter % 40 == 0 ? "|" : "", "ab"[random() % 2]);
    const RuleSet rules = read_rule_text({"rules", fmt::format("/a.{{20}}b/\n/[ab]{{6}}{}/\n", words)});
    const Design design = first_match_design(rules, {.target = "ice40", .engine = Engine::cheapest});
    ASSERT_TRUE(design.tables);
    EXPECT_EQ(design.tables.value().rules, 1U);
    expect_first_matches(rules, design, test::random_regex_records(random, 10, 60, {.letters = "ab"}), 30);
    test::expect_clean_verilog(design.files, "dut");
}

TEST(FirstMatch, IsExactBehindAPartThatCanBeBusy) {
    const RuleSet rules = read_rule_text({"rules", "/c(abcab|bcb|ca)+b/\n"}, {.weights = {.edit = 1}});
    const Design design = first_match_design(rules, {.stride = 8});
    ASSERT_TRUE(design.ports.can_be_busy);
    std::mt19937 random(3);
    expect_first_matches(rules, design, test::random_regex_records(random, 10, 60), 30);
    test::expect_clean_verilog(design.files, "dut");
}

TEST(FirstMatch, TakesAStormWithoutAStall) {
    const RuleSet rules = read_rule_text({"rules", "/a/\n"});
    for (const unsigned stride : {1, 8, 64}) {
        const Design design = first_match_design(rules, {.stride = stride, .target = "ecp5"});
        EXPECT_EQ(expect_first_matches(rules, design, {8, std::string(20 * stride, 'a')}, 0), 0U) << stride;
    }
}

TEST(FirstMatch, IsInTheEstimate) {
    const RuleSet rules = read_rule_text({"rules", "/a/\n/b/\n"});
    const Design plain = plan_design(rules, {.stride = 64, .target = "ice40"});
    const Design first = plan_design(rules, {.stride = 64, .target = "ice40", .first_match = true});
    EXPECT_EQ(first.ports.latency, plain.ports.latency + 2);
    EXPECT_EQ(first.estimate.core.lut_levels, 3U);
    // Yosys 0.23 makes 106 LUTs of the cell.
    EXPECT_NEAR(first.estimate.rule_costs[1].luts - plain.estimate.rule_costs[1].luts, 106, 5);
    EXPECT_NEAR(static_cast<double>(first.estimate.core.resources.luts - plain.estimate.core.resources.luts),
                2 * 106, 10);
}

TEST(FirstMatch, IsScannedAlikeInBatchesAndInPieces) {
    const test::Scratch scratch;
    scratch.write("rules", "/a/\n/b$/\n");
    // The long record is streamed, between batches of short ones.
    std::string input;
    std::string expected;
    for (std::size_t record = 0; record < 9; ++record) {
        const std::size_t length = record == 4 ? 1'500'000 : 20'000;
        input += std::string(length / 2, 'b') + std::string(length / 2, 'a') + "b\n";
        expected += fmt::format("{0}\t{1}\t1\t0\n{0}\t{2}\t2\t0\n", record, (length / 2) + 1, length + 1);
    }
    scratch.write("input", input);
    for (const char* flag : {"--threads=1", "--threads=3", "--reference"}) {
        const std::string out =
            scratch.weft({"scan", "rules", "input", "--input-format=lines", "--first-match", flag}).out;
        EXPECT_EQ(out.substr(out.find('\n') + 1), expected) << flag;
    }
}

TEST(FirstMatch, IsRememberedByADirectoryAndHoldsForItsImages) {
    const test::Scratch scratch;
    scratch.write("old", "/ab/\n");
    scratch.write("new", "/b/\n/c+/\n");
    scratch.write("input", "abab ccc\ncb\n");
    ASSERT_EQ(scratch
                  .weft({"compile", "old", "-o", "out", "--stride=2", "--engine=table", "--reloadable",
                         "--spare=300", "--first-match"})
                  .status,
              0);
    EXPECT_THAT(scratch.read("out/manifest.json"), HasSubstr(R"("first_match": true)"));
    ASSERT_EQ(scratch.weft({"image", "new", "--for", "out", "-o", "image"}).status, 0);
    const test::Ran ran = scratch.weft({"sim", "out", "input", "--input-format=lines", "--image", "image"});
    EXPECT_EQ(ran.status, 0) << ran.err;
    EXPECT_THAT(ran.out, testing::EndsWith("score\n0\t2\t1\t0\n0\t6\t2\t0\n1\t1\t2\t0\n1\t2\t1\t0\n"));

    ASSERT_EQ(scratch.weft({"compile", "old", "-o", "plain"}).status, 0);
    EXPECT_THAT(scratch.weft({"sim", "plain", "--first-match"}).err,
                HasSubstr("differs from the directory's"));
}

}  // namespace weft::first_match_test
