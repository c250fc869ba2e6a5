#include <algorithm>
#include <map>
#include <random>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "common/random_automaton.hpp"
#include "common/random_regex.hpp"
#include "common/reference_matches.hpp"
#include "common/scratch.hpp"
#include "frontend/read_rules.hpp"
#include "sim/starts/start_finder.hpp"

namespace weft::test {
namespace {

using Records = std::vector<std::string>;
using StartsByMatch = std::map<Match, std::uint64_t>;

/// The condition that holds at `boundary` alone, and there if `also` does.
ConditionId only_at(std::vector<Condition>& conditions, std::int32_t boundary, ConditionId also) {
    const auto first = static_cast<ConditionId>(conditions.size());
    conditions.push_back({Condition::Kind::byte, -boundary - 1, SymbolSet::all()});
    conditions.push_back({.kind = Condition::Kind::none_of, .operands = {first}});
    conditions.push_back(boundary == 0 ? Condition{}
                                       : Condition{Condition::Kind::byte, -boundary, SymbolSet::all()});
    conditions.push_back({.operands = {also, first + 1, first + 2}});
    return first + 3;
}

RuleSet starting_at(RuleSet rules, std::int32_t boundary) {
    State door = {.kind = State::Kind::guard,
                  .start = Start::anywhere,
                  .condition = only_at(rules.automaton.conditions, boundary, always)};
    for (StateId id = 0; State & state : rules.automaton.states) {
        if (state.start == Start::anywhere || (state.start == Start::record && boundary == 0))
            door.next.push_back(id);
        state.start = Start::never;
        ++id;
    }
    rules.automaton.add(door);
    for (WeightedRule& rule : rules.weighted) {
        for (Terminal& entry : rule.automaton.entries)
            entry.condition = only_at(rule.automaton.conditions, boundary, entry.condition);
    }
    return rules;
}

/// Runs the reference matcher from each start in turn.
StartsByMatch starts_by_trial(const RuleSet& rules, const Records& records) {
    StartsByMatch starts;
    for (const Match& match : reference_matches(rules, records)) starts[match] = UINT64_MAX;
    for (auto start = std::ssize(std::ranges::max(records, {}, &std::string::size)); start >= 0; --start) {
        for (const Match& match :
             reference_matches(starting_at(rules, static_cast<std::int32_t>(start)), records)) {
            if (starts.contains(match)) starts[match] = start;
        }
    }
    return starts;
}

/// In order, the finder gets no more of a record than it asks for.
StartsByMatch found_starts(const RuleSet& rules, const Records& records, std::mt19937* shuffler = nullptr) {
    std::vector<Match> matches = reference_matches(rules, records);
    if (shuffler != nullptr) {
        std::shuffle(matches.begin(), matches.end(), *shuffler);
        std::ranges::stable_sort(matches, {}, &Match::record);
    }
    StartFinder finder(rules);
    StartsByMatch starts;
    for (const Match& match : matches) {
        const std::uint64_t dropped = shuffler != nullptr ? 0 : finder.needless_bytes(match.end);
        const std::string rest = records[match.record].substr(dropped);
        starts[match] = finder.start_of(match, {rest, dropped}).value_or(UINT64_MAX);
    }
    return starts;
}

TEST(Starts, OfRandomAutomataAreTheLeftmostInAnyOrder) {
    std::size_t compared = 0;
    for (unsigned seed = 0; seed < 400 && !HasFailure(); ++seed) {
        std::mt19937 random(seed);
        const RuleSet rules = random_automaton(random, {.states = 3 + seed % 8, .cycles = seed % 3 > 0});
        const Records records = random_letter_records(random, 6, 6);
        const StartsByMatch expected = starts_by_trial(rules, records);
        EXPECT_EQ(found_starts(rules, records), expected) << seed;
        EXPECT_EQ(found_starts(rules, records, &random), expected) << seed;
        compared += expected.size();
    }
    EXPECT_GT(compared, 3000U);
}

TEST(Starts, OfWeightedRulesAreTheLeftmostWithThatScore) {
    const std::vector<WeightOptions> kinds = {{.edit = 1},
                                              {.edit = 2},
                                              {.hamming = 2},
                                              {.matrix = "m", .gap = -2, .threshold = 3},
                                              {.matrix = "m", .gap = -1, .gap_open = -2, .threshold = 2}};
    const RegexShape shape = {.size = 5, .largest_count = 3, .look_around = false};
    std::size_t compared = 0;
    for (unsigned seed = 0; seed < 500 && !HasFailure(); ++seed) {
        std::mt19937 random(seed);
        RuleTexts texts = {{"r", {"r", "/" + random_regex(random, shape) + "/"}},
                           {"m", {"m", "  a b c\na 2 -1 0\nb -1 1 -2\nc 0 -2 3\n"}}};
        RuleSet rules;
        try {
            rules = read_rules({"r"}, {.format = RuleFormat::regex, .weights = kinds[seed % kinds.size()]},
                               texts);
        } catch (const InputError&) {
            continue;
        }
        const Records records = random_regex_records(random, 4, 30, shape);
        const StartsByMatch expected = starts_by_trial(rules, records);
        EXPECT_EQ(found_starts(rules, records), expected) << seed;
        EXPECT_EQ(found_starts(rules, records, &random), expected) << seed;
        compared += expected.size();
    }
    EXPECT_GT(compared, 2000U);
}

TEST(Starts, ExistForEveryMatchOfGatesAndCountersWhateverTheOrder) {
    for (unsigned seed = 0; seed < 600 && !HasFailure(); ++seed) {
        std::mt19937 random(seed);
        const RuleSet rules = random_automaton(random, {.cycles = seed % 2 == 0, .gates = true});
        const Records records = random_letter_records(random, 6, 6);
        const StartsByMatch starts = found_starts(rules, records);
        for (const auto& [match, start] : starts) EXPECT_LE(start, match.end) << seed;
        EXPECT_EQ(found_starts(rules, records, &random), starts) << seed;
    }
}

/// A search that went back to each start would take 10^11 steps, and one from the record's start would crash.
TEST(Starts, NeedNeitherAPassForEachMatchNorTheBytesFarBeforeOne) {
    const RuleSet rules = read_rule_text({"r", "/a.*b|c/\n/x[^y]+z/\n"}, {});
    std::string storm = "-a";
    while (storm.size() < 600'000) storm += "bc";
    StartFinder finder(rules);
    for (std::uint64_t end = 3; end <= storm.size(); ++end)
        ASSERT_EQ(finder.start_of({0, end, 1}, {storm}), end % 2 == 1 ? 1 : end - 1);
    constexpr std::uint64_t far = std::uint64_t{1} << 44U;
    EXPECT_EQ(finder.start_of({1, far + 6, 2}, {"y-xx-z", far}), far + 2);
}

TEST(StartsFlag, AddsAColumnAKeyAndTheText) {
    const Scratch scratch;
    scratch.write("rules", "/a[^z]*z/\n/(?<=z)x?/\n");
    scratch.write("input",
                  "-a\t\\\xFF"
                  "az");
    const auto printed = [&](Records flags) {
        flags.insert(flags.begin(), {"scan", "rules", "input", "--allow-empty"});
        return scratch.weft(flags).out;
    };
    EXPECT_EQ(printed({"--starts"}), "#record\tend\trule\tscore\tstart\n0\t7\t1\t0\t1\n0\t7\t2\t0\t7\n");
    EXPECT_EQ(printed({"--matched-text"}),
              "#record\tend\trule\tscore\tstart\ttext\n0\t7\t1\t0\t1\ta\\t\\\\\\xffaz\n0\t7\t2\t0\t7\t\n");
    EXPECT_EQ(printed({"--starts", "--output-format", "json"}),
              R"({"record":0,"end":7,"rule":1,"score":0,"start":1})"
              "\n"
              R"({"record":0,"end":7,"rule":2,"score":0,"start":7})"
              "\n");
    EXPECT_EQ(printed({"--output-format", "bed"}), "0\t1\t7\t1\t0\t.\n0\t7\t7\t2\t0\t.\n");
    EXPECT_EQ(scratch.weft({"sim", "rules", "input", "--allow-empty", "--matched-text"}).out,
              printed({"--matched-text"}));
}

TEST(StartsFlag, HoldsAcrossThePiecesOfALongRecord) {
    const Scratch scratch;
    std::string input;
    std::string expected = "#record\tend\trule\tscore\tstart\ttext\n";
    for (std::size_t count = 0; input.size() < 3'000'000; ++count) {
        const std::string match = "a" + std::string(count % 300, 'b') + "c";
        input += "x" + match;
        expected += fmt::format("0\t{}\t1\t0\t{}\t{}\n", input.size(), input.size() - match.size(), match);
    }
    scratch.write("input", input);
    for (const char* rule : {"(?<=x)ab{0,300}c", "ab*c"}) {
        scratch.write("rules", rule);
        EXPECT_TRUE(scratch.weft({"scan", "rules", "input", "--matched-text"}).out == expected) << rule;
    }
}

TEST(StartsFile, IsPlainCAndGivesWhatScanDoes) {
    const Scratch scratch;
    scratch.write("driver.c", R"(#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "design/dut_starts.h"

int main(int count, char **records) {
    void *memory = calloc(1, dut_starts_bytes());
    uint64_t end;
    uint32_t rule;
    int32_t score;
    int record, begun = -1;
    while (scanf("%d %" SCNu64 " %" SCNu32 " %" SCNd32, &record, &end, &rule, &score) == 4 && record < count) {
        if (record != begun) dut_starts_begin(memory, records[record + 1], strlen(records[record + 1]));
        begun = record;
        printf("%d\t%" PRIu64 "\t%" PRIu32 "\t%" PRId32 "\t%" PRIu64 "\n", record, end, rule, score,
               dut_match_start(memory, rule, end, score));
    }
    return dut_match_start(memory, 4, 1, 0) != DUT_NO_START;
})");
    scratch.write("rules", "9:/abc/\n3:/\\bb+c{2,5}/\n5:/^a.*cc$/\n");
    scratch.write("input", "abc bbcccccc\nxabbc abcc\n");
    for (const Records& flags : {Records{}, {"--edit", "1"}}) {
        const auto weft = [&](Records words) {
            words.insert(words.end(), flags.begin(), flags.end());
            const std::string out = scratch.weft(words).out;
            return out.substr(out.find('\n') + 1);
        };
        weft({"compile", "rules", "-o", "design", "--top", "dut"});
        const Ran built = scratch.run({"cc", "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Wconversion",
                                       "-Werror", "driver.c", "design/dut_starts.c", "-o", "driver"});
        ASSERT_EQ(built.status, 0) << built.err;
        const std::string events = weft({"scan", "rules", "input", "--input-format", "lines"});
        const Ran ran = scratch.run({scratch / "driver", "abc bbcccccc", "xabbc abcc"}, {.input = events});
        EXPECT_GT(events.size(), 40U);
        EXPECT_EQ(ran.out, weft({"scan", "rules", "input", "--input-format", "lines", "--starts"}));
        EXPECT_EQ(ran.status, 0);
    }
}

}  // namespace
}  // namespace weft::test
