#include <random>

#include <gmock/gmock.h>

#include "common/first_matches.hpp"
#include "common/random_automaton.hpp"
#include "common/reference_matches.hpp"
#include "frontend/read_rules.hpp"
#include "sim/fast_matcher.hpp"
#include "sim/match_lengths.hpp"
#include "sim/matcher/block_split.hpp"
#include "sim/reference_matcher.hpp"

namespace weft {
namespace {

using testing::ElementsAre;

std::vector<Match> in_random_chunks(Matcher matcher, const std::vector<std::string>& records,
                                    std::mt19937& random) {
    std::vector<Match> matches;
    const MatchSink sink = [&](std::span<const Match> more) {
        matches.insert(matches.end(), more.begin(), more.end());
    };
    for (std::string_view record : records) {
        while (!record.empty()) {
            const std::string_view chunk = record.substr(0, random() % (random() % 8 == 0 ? 5000 : 4));
            matcher.feed(chunk, sink);
            record.remove_prefix(chunk.size());
        }
        matcher.end_record(sink);
    }
    return matches;
}

/// Every way of feeding either matcher must give the reference's matches. Returns how many there are.
std::size_t expect_matchers_agree(const RuleSet& rules, const std::vector<std::string>& records,
                                  std::mt19937& random) {
    const std::vector<Match> expected = reference_matches(rules, records);
    EXPECT_TRUE(in_random_chunks(reference_matcher(rules), records, random) == expected);
    EXPECT_TRUE(in_random_chunks(fast_matcher(rules), records, random) == expected);
    EXPECT_TRUE(fast_matcher(rules).match_records({records.begin(), records.end()}) == expected);

    const std::vector<Match> firsts = test::first_matches(expected);
    for (const auto make : {reference_matcher, fast_matcher}) {
        Matcher matcher = make(rules);
        matcher.keep_only_first_matches();
        if (make == fast_matcher) {
            // Nothing is left over from a call, even where a record has the same number.
            for (int call = 0; call < 2; ++call) {
                EXPECT_TRUE(matcher.match_records({records.begin(), records.end()}) == firsts);
                matcher.number_from(0);
            }
        }
        EXPECT_TRUE(in_random_chunks(std::move(matcher), records, random) == firsts);
    }
    return expected.size();
}

std::string joined(const std::vector<std::string>& records) {
    std::string text;
    for (const std::string& record : records) text += record;
    return text;
}

TEST(FastMatcher, AgreesWithTheReferenceOnRandomAutomata) {
    std::size_t matches = 0;
    std::size_t steps = 0;
    for (unsigned seed = 0; seed < 400 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const unsigned longest = seed % 3 == 0 ? 150 : seed % 3 == 1 ? 4 : 64;
        const RuleSet rules = test::random_automaton(random, {.states = 3 + seed % 9,
                                                              .longest_repeat = longest,
                                                              .cycles = seed % 2 == 0,
                                                              .gates = seed % 5 < 2});
        std::vector<std::string> records;
        while (joined(records).size() < 5000) {
            for (std::string& record : test::random_letter_records(random, 20, longest))
                records.push_back(std::move(record));
        }
        records.push_back(joined(records));
        matches += expect_matchers_agree(rules, records, random);
        steps += split_for_blocks(rules).program.steps.size();
    }
    EXPECT_GT(matches, 100'000U);
    EXPECT_GT(steps, 1000U);
}

TEST(FastMatcher, SharesTheStepsOfRulesThatBeginAlike) {
    EXPECT_EQ(split_for_blocks(read_rule_text({"rules", "abc\nabd\nab\nab+\n"})).program.steps.size(), 5U);
    for (unsigned seed = 0; seed < 400 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        RuleSet rules = test::random_automaton(
            random, {.states = 7, .longest_repeat = seed % 4 == 0 ? 90U : 3U, .gates = seed % 3 == 0});
        Automaton twin = rules.automaton;
        twin.states[random() % twin.states.size()].symbols = SymbolSet::of("ac");
        append(rules.automaton, twin, 0);
        expect_matchers_agree(rules, test::random_letter_records(random, 10, seed % 4 == 0 ? 90 : 6), random);
    }
}

TEST(FastMatcher, RunsALoopBeforeAGateOrALongRepeatInBlocks) {
    const RuleSet rules = read_rule_text({"rules", R"(
alert ip any any -> any any (pcre:"/a(bc|b)+d/"; pcre:"/c(ab)*c/"; sid:1;)
alert ip any any -> any any (pcre:"/d(ab|c)+.{70}a/"; content:"dd"; sid:2;))"});
    EXPECT_TRUE(split_for_blocks(rules).rest.states.empty());
    std::mt19937 random(1);
    std::vector<std::string> records(40);
    for (std::string& record : records) {
        for (auto length = random() % 900; length > 0; --length) record += "abcd"[random() % 4];
    }
    const std::vector<Match> expected = reference_matches(rules, records);
    EXPECT_GT(expected.size(), 100U);
    EXPECT_EQ(all_matches(fast_matcher(rules), records), expected);
}

TEST(FastMatcher, GoesRoundALoopOfManySteps) {
    std::mt19937 random(1);
    std::string word;
    while (word.size() < 150) word += random() % 2 == 0 ? "ab" : "ac";
    const RuleSet rules = read_rule_text({"rules", "x(" + word + ")+y\n"});
    EXPECT_EQ(expect_matchers_agree(rules, {'x' + word + word + word + 'y'}, random), 1U);
}

TEST(FastMatcher, CarriesEveryKindOfStateAcrossABlocksEdge) {
    const RuleSet rules = read_rule_text({"edges", R"(xa{3}
xa{2,5}y
xa{64}
xa{60,64}
xa{65}
xa{70,5000}
xa{4100,}y
xa+y
x(aa|b)+y
(?<=xaa)a(?=aay)
\bx
y$
^b*x
)"});
    std::mt19937 random(1);
    for (const std::size_t run : {5U, 64U, 66U, 4101U, 9000U}) {
        for (std::size_t lead = 4096 - 70; lead < 4100; lead += run < 100 ? 1 : 23) {
            const std::string record = std::string(lead, 'b') + 'x' + std::string(run, 'a') + 'y';
            EXPECT_GT(expect_matchers_agree(rules, {record, "", "xaaaaay\n"}, random), 5U);
        }
    }
}

TEST(ReferenceMatcher, ReportsOverlappingAttemptsOnceEachAndInOrder) {
    const RuleSet rules = read_rule_text({"rules", "9:/a.{2,3}/\n4:/b|[bc]/\n"});
    EXPECT_THAT(reference_matches(rules, {"aabxx", "", "xa", "b"}),
                ElementsAre(Match{0, 3, 4}, Match{0, 3, 9}, Match{0, 4, 9}, Match{0, 5, 9}, Match{3, 1, 4}));
}

TEST(MatchLengths, AreKnownWhereAllPathsAgree) {
    const RuleSet rules = read_rule_text({"rules", "abc\n(ab|cd)x{70}\\b\nab?\n(ab)+\na{2,3}\n"});
    EXPECT_THAT(match_lengths(rules), ElementsAre(3U, 72U, std::nullopt, std::nullopt, std::nullopt));
}

}  // namespace
}  // namespace weft
