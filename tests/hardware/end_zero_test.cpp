// Matches at end 0 in hardware, for each engine, and in the commands.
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
#include "frontend/regex/add_rule.hpp"
#include "hardware/expect_events.hpp"
#include "sim/fast_matcher.hpp"

namespace weft::end_zero_test {

using testing::HasSubstr;

constexpr const char* each_kind =
    "/ab/\n/^$/\n/\\b/\n/^/\n/\\A\\z|c/\n/^(?=ab)|ba/\n/^(?s:(?=.))/\n/(?!a)c*/\n";

RuleSet empty_rules(const char* text, const WeightOptions& weights = {}) {
    return read_rule_text({"rules", text}, {.weights = weights, .allow_empty = true});
}

/// Returns the clocks on which the input was stalled.
std::uint64_t expect_same_in_hardware(const RuleSet& rules, BuildOptions options,
                                      const std::vector<std::string>& records, unsigned back_pressure = 30) {
    options.top = "dut";
    SCOPED_TRACE(to_flags(options));
    std::vector<Match> expected = reference_matches(rules, records);
    EXPECT_EQ(all_matches(fast_matcher(rules), records), expected);
    if (options.first_match) expected = test::first_matches(expected);
    return test::expect_events(build_design(rules, options), records, expected, back_pressure);
}

std::vector<std::string> records_with_edges(std::mt19937& random) {
    std::vector<std::string> records = test::random_regex_records(random, 8, 14);
    records.insert(records.end(), {"", "", "\n", "ab", "a", " aba", ""});
    return records;
}

TEST(EndZero, IsExactForRandomRulesAtAnyStride) {
    for (const unsigned stride : {1, 2, 3, 8, 17}) {
        std::mt19937 random(stride);
        RuleSet rules = test::random_regex_rules(random, 2, {.size = 3, .group_loops = false});
        while (rules.rules.size() < 7) {
            RuleSet one;
            add_regex_rule(one, {.id = static_cast<std::uint32_t>(3 * rules.rules.size())},
                           test::random_regex(random, {.size = 3, .group_loops = false}),
                           {.allow_empty = true});
            if (!one.rules.empty() && one.rules[0].end_zero) append(rules, std::move(one));
        }
        const std::vector<std::string> records = records_with_edges(random);
        for (const bool first_match : {false, true})
            expect_same_in_hardware(rules, {.stride = stride, .first_match = first_match}, records);
    }
}

TEST(EndZero, IsExactWithEachEngineAndOption) {
    std::mt19937 random(1);
    const RuleSet rules = empty_rules(each_kind);
    for (const BuildOptions& options : std::vector<BuildOptions>{
             {.stride = 2, .engine = Engine::table},
             {.stride = 3, .engine = Engine::table, .tables = {.clocks_per_beat = 9}, .first_match = true},
             {.stride = 1, .engine = Engine::cheapest},
             {.stride = 4, .target = "ice40", .sparse_input = true, .first_match = true},
             {.stride = 5, .target = "ecp5", .tile_luts = 10}}) {
        expect_same_in_hardware(rules, options, records_with_edges(random));
    }
    test::expect_clean_verilog(build_design(rules, {.stride = 3, .top = "dut", .first_match = true}).files,
                               "dut");
}

TEST(EndZero, HasItsFellowsOnlyBetweenUtf8Characters) {
    EXPECT_EQ(reference_matches(empty_rules("/(*UTF)a*/\n"), {"\u00e9a"}),
              (std::vector<Match>{{0, 0, 1}, {0, 2, 1}, {0, 3, 1}}));
}

TEST(EndZero, HasTheScoreOfTheEmptyString) {
    const RuleSet rules = empty_rules("/ab/\n/^c\\z/\n/abcab/\n", {.edit = 2});
    EXPECT_EQ(reference_matches(rules, {"", "bbbb"}).at(1), (Match{0, 0, 2, -1}));
    EXPECT_EQ(reference_matches(rules, {"b"}).at(0), (Match{0, 0, 1, -2}));
    EXPECT_EQ(reference_matches(rules, {"b"}).at(1).end, 1U);
    EXPECT_THROW(static_cast<void>(empty_rules("/a\\b/\n", {.edit = 1})), InputError);
    std::mt19937 random(2);
    for (const bool first_match : {false, true})
        expect_same_in_hardware(rules, {.stride = 2, .first_match = first_match}, records_with_edges(random));
}

TEST(EndZero, TakesOneBitForARuleThatMatchesNowhereElse) {
    std::string text;
    for (unsigned rule = 0; rule < 200; ++rule) text += fmt::format("{}:/\\A\\z/\n", rule * rule);
    const RuleSet rules = empty_rules(text.c_str());
    const BuildOptions options = {.stride = 64, .top = "dut", .first_match = true};
    const auto luts = [&](const RuleSet& set) {
        return plan_design(set, options).estimate.top.resources.luts;
    };
    EXPECT_LT(luts(rules), luts(empty_rules("/a/\n")) + (5 * rules.rules.size()));
    EXPECT_EQ(expect_same_in_hardware(rules, options, {60, "abc"}, 0), 0U);
    expect_same_in_hardware(rules, {.stride = 6}, {"a", "", "b"});
}

TEST(EndZero, IsNotLostByThePrefilter) {
    const test::Scratch scratch;
    scratch.write("rules", "1:/^$/\n2:/^(a*)\\1\\z/\n");
    scratch.write("input", "b\n\nc\n");
    EXPECT_THAT(scratch.weft({"scan", "rules", "input"}).err, HasSubstr("--allow-empty"));
    for (const char* command : {"scan", "sim"}) {
        const test::Ran ran =
            scratch.weft({command, "rules", "input", "--input-format=lines", "--prefilter"});
        EXPECT_EQ(ran.status, 0) << ran.err;
        EXPECT_THAT(ran.out, testing::MatchesRegex("#[^\n]*\n1\t0\t1\t0[^\n]*\n1\t0\t2\t0[^\n]*\n"));
    }
}

TEST(EndZero, IsRefusedByWhatCannotHoldIt) {
    const test::Scratch scratch;
    scratch.write("plain", "/ab/\n");
    scratch.write("rules", "/ab/\n/c*/\n");
    ASSERT_EQ(scratch.weft({"compile", "plain", "-o", "design", "--engine=table", "--reloadable"}).status, 0);
    for (std::vector<std::string> command : std::vector<std::vector<std::string>>{
             {"fsa", "convert", "rules", "-o", "out.wfa"},
             {"fsa", "convert", "rules", "-o", "out.anml"},
             {"compile", "rules", "-o", "out", "--engine=table", "--reloadable"},
             {"image", "rules", "--for", "design", "-o", "image"}}) {
        command.emplace_back("--allow-empty");
        const test::Ran refused = scratch.weft(command);
        EXPECT_EQ(refused.status, 2);
        EXPECT_THAT(refused.err, testing::ContainsRegex("rules:2.*matches at end 0"));
        command.emplace_back("--skip-unsupported");
        EXPECT_EQ(scratch.weft(command).status, 0);
    }
}

}  // namespace weft::end_zero_test
