#include "frontend/regex/regex_file.hpp"

#include <gmock/gmock.h>

#include "regex/oracles.hpp"

namespace weft::test {
namespace {

using testing::HasSubstr;

RuleSet read_lines(const std::string& text, const RegexOptions& options = {}) {
    return read_regex_file({"test.regex", text}, options);
}

std::string times(const std::string& text, std::size_t count) {
    std::string all;
    while (count-- > 0) all += text;
    return all;
}

/// Each state as its start (`>` anywhere, `^` the record's), label (`?` a guard), successors and report
/// (`!`).
std::string dump_states(const Automaton& automaton) {
    std::string text;
    for (const State& state : automaton.states) {
        if (!text.empty()) text += ' ';
        if (state.start != Start::never) text += state.start == Start::record ? '^' : '>';
        text += state.kind == State::Kind::guard ? "?" : to_string(state.symbols);
        if (state.repeat != Repeat{}) {
            const bool bounded = state.repeat.max != Repeat::unbounded;
            text += '{' + std::to_string(state.repeat.min) + ',';
            text += (bounded ? std::to_string(state.repeat.max) : "") + '}';
        }
        for (const StateId next : state.next) text += ':' + std::to_string(next);
        if (!state.reports.empty()) text += '!';
    }
    return text;
}

TEST(RegexStates, AreOnePerClassOrRun) {
    const std::vector<std::pair<const char*, const char*>> table = {
        {"abc", ">a:1 b:2 c!"},
        {"^ab", "^a:1 b!"},
        {"a|bc", ">a! >b:2 c!"},
        {"ab*c", ">a:1:2 b{1,}:2 c!"},
        {"ab{,3}c", ">a:1:2 b{1,3}:2 c!"},
        {"x(a{3,4}?)", ">x:1 a{3,4}!"},
        {"(a|c){9}", ">[ac]{9,9}!"},
        {"(a{2}){3}", ">a{6,6}!"},
        {"(a{2,3}){2,}", ">a{4,}!"},
        {"(a{2}){1,2}", ">a{2,2}:1! a{2,2}!"},
        {"x(a*)*", ">x:1! a{1,}!"},
        {"x(a|c|)", ">x:1! [ac]!"},
        {"a{65535}", ">a{65535,65535}!"},
        {"x(ab){0,2}", ">x:1! a:2 b:3! a:4 b!"},
        {"(ab)+", ">a:1 b:0!"},
        {"a\\b", ">a:1 ?!"},
        {"a\\b\\t", ">a:1 \\x09!"},
        {"a++b", ">a{1,}:1 b!"},
        {"(^|x)a", ">x:1 ^a!"},
        {"a$b", ""},
        {"a^b", ""},
    };
    for (const auto& [pattern, states] : table)
        EXPECT_EQ(dump_states(read_lines(pattern).automaton), states) << pattern;
}

TEST(RegexStates, HaveLinearlyManyEdges) {
    for (const std::string& pattern : {"x" + times("a?b?", 500) + "y", std::string("x(ab?|cd){0,500}y"),
                                       "(" + times("ab|", 500) + "cd)+", std::string("x(a?b?){500}y")}) {
        const RuleSet set = read_lines(pattern);
        std::size_t edges = 0;
        for (const State& state : set.automaton.states) edges += state.next.size();
        EXPECT_GT(edges, 1000U);
        EXPECT_LT(edges, 10 * set.automaton.states.size()) << pattern;
    }
}

TEST(RegexStates, KnowTheirColumns) {
    const RuleSet set = read_lines("x\n7:/a[bc]+\\x41/");
    ASSERT_EQ(set.automaton.states.size(), 4U);
    EXPECT_EQ(set.automaton.states[2].origin.column, 5U);
    EXPECT_EQ(set.automaton.states[3].origin.column, 10U);
    EXPECT_EQ(set.automaton.states[3].origin.rule, 1U);
}

TEST(RegexFile, TakesEachFormOfLine) {
    const RuleSet set = read_lines("# note\n\n/a/b/i \n17:/c.d/s\n e f\n/g h #i/x\n/É/iu\n12:30");
    std::vector<std::uint32_t> ids;
    ids.reserve(set.rules.size());
    for (const Rule& rule : set.rules) ids.push_back(rule.id);
    EXPECT_THAT(ids, testing::ElementsAre(3, 17, 5, 6, 7, 8));
    EXPECT_EQ(weft_ends(set, {"A/B", "c\nd", " e f", "e f", "gh", "é", "12:30"}),
              (Ends{{0, 3}, {1, 3}, {2, 4}, {4, 2}, {5, 2}, {6, 5}}));
    EXPECT_TRUE(set.warnings.empty());
}

TEST(RegexFile, TakesHyperscansUnicodeFlags) {
    EXPECT_EQ(weft_ends(read_lines("/a.b/8"), {"aéb"}), (Ends{{0, 4}}));
    EXPECT_EQ(weft_ends(read_lines("/a\\w/8"), {"aé"}), Ends());
    EXPECT_EQ(weft_ends(read_lines("/a\\w/8W"), {"aé"}), (Ends{{0, 3}}));
}

TEST(RegexFile, ASecondXDropsBlanksInClassesToo) {
    EXPECT_EQ(weft_ends(read_lines("/[a b]/x"), {"a b"}), (Ends{{0, 1}, {0, 2}, {0, 3}}));
    for (const char* line : {"/[a b]/xx", "/[a b]/xix", "/[a b]/xxx"})
        EXPECT_EQ(weft_ends(read_lines(line), {"a b"}), (Ends{{0, 1}, {0, 3}})) << line;
}

TEST(RegexFile, RefusesWithCodeAndColumn) {
    const std::vector<std::tuple<std::string, const char*, std::uint32_t>> table = {
        {"ab(c", "regex-syntax", 3},
        {"/ab)/", "regex-syntax", 4},
        {"a[bc", "regex-syntax", 2},
        {"a[z-a]", "regex-syntax", 3},
        {"[a-\\d]", "regex-syntax", 3},
        {"[:digit:]", "regex-syntax", 1},
        {"[[:nope:]]", "regex-syntax", 2},
        {"*a", "regex-syntax", 1},
        {"a**", "regex-syntax", 3},
        {"a{3,2}", "regex-syntax", 2},
        {"a\\", "regex-syntax", 2},
        {"a\\u0041", "regex-syntax", 2},
        {"a\\x{100}", "regex-syntax", 2},
        {"\\p{Nope}", "regex-syntax", 1},
        {"a\\1", "regex-syntax", 2},
        {"(?z)a", "regex-syntax", 3},
        {"(*UTF)a\xFF", "regex-syntax", 8},
        {"(a+)\\1", "back-reference", 5},
        {"(?P<q>a)(?P=q)", "back-reference", 9},
        {"a(?R)?b", "recursion", 2},
        {"a(?!.*b)", "unbounded-look-around", 2},
        {"x(?>(a|ab)(c|bc))", "atomic-group", 2},
        {"(a)?(?(1)b|c)", "unsupported-construct", 5},
        {"a(*ACCEPT)", "unsupported-construct", 2},
        {"/a*/", "matches-empty", 2},
        {"//", "matches-empty", 2},
        {"\\b", "matches-empty", 1},
        {"/abc", "missing-slash", 1},
        {"/abc/iR", "snort-flag", 7},
        {"1:/a/iH", "hyperscan-flag", 7},
        {"1:/a/i{min_offset=3}", "hyperscan-flag", 7},
        {"/usr/bin", "unknown-flag", 6},
        {"4294967295:/a/", "bad-rule-id", 1},
    };
    for (const auto& [line, code, column] : table) {
        const RuleSet set = read_lines("fine\n" + line);
        ASSERT_EQ(set.unsupported.size(), 1U) << line;
        const Diagnostic& reason = set.unsupported[0].reason;
        EXPECT_EQ(std::tuple(reason.code, reason.where.line, reason.where.column, reason.excerpt),
                  std::tuple(std::string(code), 2U, column, line));
        EXPECT_EQ(set.automaton.states.size(), 4U);
    }
}

TEST(RegexFile, WarnsOfWhatIsHardlyMeant) {
    const std::vector<std::pair<const char*, const char*>> table = {
        {"a$b", "never-matches"},        {"\\index", "unknown-escape"},
        {" /abc/i", "bare-pattern"},     {"17: /abc/i", "bare-pattern"},
        {" 17:/abc/", "bare-pattern"},   {"17\t/abc/", "bare-pattern"},
        {"\"/abc/\"", "bare-pattern"},   {"a\\xg", "bare-hex-escape"},
        {"\u00a0/abc/", "bare-pattern"}, {"\u201c/abc/i\u201d", "bare-pattern"}};
    for (const auto& [line, code] : table) {
        const RuleSet set = read_lines(line);
        EXPECT_EQ(set.rules.size(), 1U);
        EXPECT_EQ(set.warnings.at(0).code, code);
    }
}

TEST(RegexLimits, NameTheFlagThatRaisesThem) {
    std::string doubling = "(a)";
    for (int group = 1; group < 60; ++group)
        doubling += "(" + times("(?" + std::to_string(group) + ")", 2) + ")";
    const std::vector<std::pair<std::string, const char*>> table = {
        {times("(", 100'000) + "a" + times(")", 100'000), "--max-nesting"},
        {"(((ab){1000}c){1000}d){1000}", "--max-expanded-size"},
        {doubling, "--max-expanded-size"},
        {"a{99999999999999999999}", "--max-repeat"},
        {"a{65536}", "--max-repeat"},
        {"a(?=.{2000})", "--max-look-around"},
    };
    for (const auto& [line, flag] : table)
        EXPECT_THAT(read_lines(line).unsupported.at(0).reason.message, HasSubstr(flag));
    EXPECT_THAT(read_lines("abc\ndef", {.limits = {.max_states = 5}}).unsupported.at(0).reason.message,
                HasSubstr("--max-states"));
    EXPECT_EQ(read_lines("a{65536}", {.limits = {.max_repeat = 70'000}}).rules.size(), 1U);
}

TEST(RegexLimits, TheDeepestNestingBuilds) {
    const std::size_t depth = weft::RegexLimits::nesting_ceiling;
    const RuleSet set =
        read_lines(times("(b|a", depth) + times(")+", depth), {.limits = {.max_nesting = 5000}});
    EXPECT_EQ(weft_ends(set, {"cab"}), (Ends{{0, 3}}));
}

}  // namespace
}  // namespace weft::test
