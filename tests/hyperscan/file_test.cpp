// Hyperscan's pattern files, as the commands read them.
#include <gmock/gmock.h>

#include "common/reference_matches.hpp"
#include "common/scratch.hpp"
#include "frontend/read_rules.hpp"
#include "hyperscan/random_lines.hpp"

namespace weft::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<Match> matches_of(const Lines& lines, const std::string& record) {
    const RuleSet rules = read_hyperscan_lines(lines);
    EXPECT_THAT(rules.unsupported, testing::IsEmpty());
    return reference_matches(rules, {record});
}

std::string rows_of(const Ran& ran) {
    EXPECT_EQ(ran.status, 0) << ran.err;
    return ran.out.substr(ran.out.find('\n') + 1);
}

TEST(PatternFile, IsToldByWhatARegexFileCannotHave) {
    for (const char* text :
         {"1:/a/H\n2:/b/\n", "# note\n\n 1:/a/{min_offset=2} \n", "1:/a,b/\n2:/1|1/C\n", "1:/a/O"})
        EXPECT_EQ(detect_format({"rules", text}), RuleFormat::hyperscan) << text;
    // Snort's pcre options have an H too.
    for (const char* text : {"1:/a/i8\n", "/a/H\n", "1:/a/H\n2:/b/U\n", "1:/a/H\nbare\n"})
        EXPECT_EQ(detect_format({"rules", text}), RuleFormat::regex) << text;
}

TEST(PatternFile, IsScannedAsItIs) {
    const Scratch scratch;
    scratch.write("rules",
                  "\xEF\xBB\xBF"
                  "1:/xyz/H\r\n2:/X/i{ min_offset=3 }\r\n3:/z$/O\r\n");
    scratch.write("input", "xyzxyz");
    EXPECT_EQ(rows_of(scratch.weft({"scan", "rules", "input"})), "0\t3\t1\t0\n0\t4\t2\t0\n0\t6\t3\t0\n");
}

TEST(PatternFile, SharesIdsWithTheOthersOfItsFormat) {
    const Scratch scratch;
    scratch.write("one", "1:/ab/\n1:/b/\n");
    scratch.write("two", "1:/c/\n2:/d/Q\n3:/1&2/C\n");
    scratch.write("input", "abcd");
    EXPECT_EQ(rows_of(scratch.weft({"scan", "one", "two", "input", "--format=hyperscan"})),
              "0\t2\t1\t0\n0\t3\t1\t0\n0\t4\t3\t0\n");
    EXPECT_THAT(scratch.weft({"scan", "one", "input"}).err, HasSubstr("--format hyperscan"));
    scratch.write("plain", "1:/ab/\n");
    scratch.write("joined", "2:/!1/C\n");
    EXPECT_THAT(scratch.weft({"scan", "plain", "joined", "input"}).err, HasSubstr("--format hyperscan"));
}

TEST(PatternFile, GivesAnIdTheBestScoreOfItsLinesEachWithinItsOwnDistance) {
    const Lines lines = {"1:/abcd/{hamming_distance=2}", "1:/wxyz/{hamming_distance=1}", "1:/-cd/"};
    EXPECT_THAT(matches_of(lines, "a-cd wx-- wxy- ab--"),
                ElementsAre(Match{0, 4, 1, 0}, Match{0, 14, 1, -1}, Match{0, 19, 1, -2}));
}

TEST(PatternFile, ReadsPatternsAsHyperscanDoes) {
    EXPECT_THAT(matches_of({"1:/a{,2}/", "2:/a{1, 2}/"}, "aa{,2}a{1, 2}"),
                ElementsAre(Match{0, 6, 1}, Match{0, 13, 2}));
    EXPECT_THAT(matches_of({"1:/\\81/"}, "81"), ElementsAre(Match{0, 2, 1}));
    EXPECT_THAT(matches_of({"1:/[[:upper:]]/8Wi", "2:/[[:cntrl:]]/8W"}, "\u00aa\u0085"),
                ElementsAre(Match{0, 2, 1}));
    EXPECT_THAT(matches_of({"1:/^/m"}, "a\nb\n"), ElementsAre(Match{0, 0, 1}, Match{0, 2, 1}));
    EXPECT_THAT(matches_of({"1:/\\xe9/iW", "2:/[^\\xe9]/iW"}, "\xc9\xe9"),
                ElementsAre(Match{0, 1, 2}, Match{0, 2, 1}));
    EXPECT_THAT(matches_of({"1:/(?x)a \u2028b/8", "2:/(?x)a\u0085/"}, "aba\u2028ba\u0085"),
                ElementsAre(Match{0, 7, 1}, Match{0, 10, 2}));
}

TEST(PatternFile, WidensOnlyTheLinesWithP) {
    const RuleSet rules = read_hyperscan_lines({"1:/(a+)-\\1/P", "2:/ab/P", "3:/(a+)-\\1/"});
    ASSERT_EQ(rules.rules.size(), 2U);
    EXPECT_TRUE(rules.rules[0].approximate);
    EXPECT_FALSE(rules.rules[1].approximate);
    EXPECT_THAT(reference_matches(rules, {"aa-aa"}), testing::Contains(Match{0, 5, 1}));
}

TEST(PatternFile, RefusesWithACauseAndAPlace) {
    const std::vector<std::tuple<std::string, std::string, unsigned>> table = {
        {"/a/", "bad-hyperscan-line", 1},
        {"9:/a", "bad-hyperscan-line", 1},
        {"4294967295:/a/", "bad-rule-id", 1},
        {"9:/a/ix", "unknown-flag", 7},
        {"9:/a/{offset=1}", "bad-parameter", 7},
        {"9:/a/{min_offset=-1}", "bad-parameter", 7},
        {"9:/a/{min_offset=1", "bad-parameter", 6},
        {"9:/a/{min_offset=2000000001}", "bad-parameter", 7},
        {"9:/a/{min_offset=5,max_offset=4}", "bad-parameter", 6},
        {"9:/a+/{min_length=3000000}", "bad-parameter", 8},
        {"9:/abc/{edit_distance=1,hamming_distance=1}", "bad-parameter", 25},
        {"9:/ab/{edit_distance=2}", "matches-empty", 4},
        {"9:/abc/8{edit_distance=1}", "inexact-utf8", 4},
        {"9:/a*/", "matches-empty", 4},
        {"1:/b/H", "single-match", 4},
        {"9:/1&/C", "bad-combination", 6},
        {"9:/(1|2/C", "bad-combination", 8},
        {"9:/1 2/C", "bad-combination", 6},
        {"9:/1&7/C", "bad-combination", 6},
        {"9:/1&3/C", "bad-combination", 6},
        {"9:/1&!4/C", "bad-combination", 7},
        {"9:/1&2/Ci", "bad-combination", 8},
        {"9:/" + std::string(5000, '(') + "/C", "bad-combination", 255},
    };
    for (const auto& [line, code, column] : table) {
        const RuleSet set = read_hyperscan_lines({"1:/a/", "2:/b/", "3:/2|2/C", "4:/(a+)\\1/P", line});
        ASSERT_EQ(set.unsupported.size(), 1U) << line;
        const Diagnostic& reason = set.unsupported[0].reason;
        EXPECT_EQ(std::tuple(reason.code, reason.where.line, reason.where.column),
                  std::tuple(code, 5U, column))
            << line;
    }
}

TEST(PatternFile, DropsACombinationWithThePatternThatItNeeds) {
    const RuleSet set = read_hyperscan_lines({"1:/a/", "2:/b/Q", "2:/(/Q", "3:/1&!2/C"});
    ASSERT_EQ(set.unsupported.size(), 2U);
    EXPECT_THAT(set.unsupported[1].reason.message, HasSubstr("cannot be built"));
    EXPECT_EQ(set.rules.size(), 1U);
}

TEST(PatternFile, KeepsSingleMatchesThroughAConversion) {
    const Scratch scratch;
    scratch.write("rules", "1:/ab/H\n2:/b/\n");
    scratch.write("input", "abab");
    ASSERT_EQ(scratch.weft({"fsa", "convert", "rules", "-o", "rules.wfa"}).status, 0);
    EXPECT_EQ(rows_of(scratch.weft({"scan", "rules.wfa", "input"})), "0\t2\t1\t0\n0\t2\t2\t0\n0\t4\t2\t0\n");
}

TEST(PatternFile, IsConvertedWithoutTheLinesThatNoAutomatonHolds) {
    const Scratch scratch;
    scratch.write("rules", "1:/abc/H{edit_distance=1}\n2:/^/H\n3:/b/H\n4:/1&3/C\n");
    scratch.write("input", "bxabab");
    EXPECT_THAT(scratch.weft({"fsa", "convert", "rules", "-o", "rules.wfa"}).err,
                testing::AllOf(HasSubstr("[single-match]"), HasSubstr("[matches-empty]")));
    ASSERT_EQ(scratch.weft({"fsa", "convert", "rules", "-o", "rules.wfa", "--skip-unsupported"}).status, 0);
    EXPECT_EQ(rows_of(scratch.weft({"scan", "rules.wfa", "input"})), "0\t1\t3\t0\n0\t4\t4\t0\n");
}

TEST(PatternFile, WarnsOfALineThatIsMistypedIntoABarePattern) {
    for (const char* line : {"1: /a/H", "1 :/a/8W", "1: /a{2}=/", "1: /a{2}/i{min_offset=3}", "\"1:/a/L\""})
        EXPECT_EQ(read_rule_text({"rules", line}, {}).warnings.at(0).code, "bare-pattern") << line;
}

TEST(PatternFile, IsRefusedWhereAFlagWouldBeLost) {
    const Scratch scratch;
    scratch.write("single", "1:/ab/H\n");
    scratch.write("plain", "1:/ab/\n");
    scratch.write("late", "1:/ab/{min_offset=5000}\n");
    EXPECT_THAT(scratch.weft({"report", "late", "--engine=table"}).err, HasSubstr("or an offset"));
    EXPECT_THAT(scratch.weft({"report", "single", "--edit=1"}).err, HasSubstr("edit_distance"));
    EXPECT_THAT(scratch.weft({"report", "single", "--engine=table", "--reloadable"}).err,
                HasSubstr("--first-match"));
    ASSERT_EQ(scratch.weft({"compile", "plain", "-o", "out", "--engine=table", "--reloadable"}).status, 0);
    EXPECT_THAT(scratch.weft({"image", "single", "--for", "out", "-o", "image"}).err,
                HasSubstr("--first-match"));
}

}  // namespace
}  // namespace weft::test
