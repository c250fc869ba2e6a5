#include <algorithm>
#include <random>

#include <gtest/gtest.h>

#include "common/random_regex.hpp"
#include "regex/oracles.hpp"
#include "support/components.hpp"

namespace weft::test {
namespace {

using Records = std::vector<std::string>;

/// What the back ends rely on: no cycle of guards, and no report that guards alone lead to.
void expect_sound_guards(const Automaton& automaton) {
    std::vector<std::vector<StateId>> edges(automaton.states.size());
    std::vector<StateId> starts;
    const auto is_guard = [&](StateId id) { return automaton.states[id].kind == State::Kind::guard; };
    for (StateId id = 0; id < edges.size(); ++id) {
        if (!is_guard(id)) continue;
        std::ranges::copy_if(automaton.states[id].next, std::back_inserter(edges[id]), is_guard);
        EXPECT_EQ(std::ranges::count(edges[id], id), 0);
        if (automaton.states[id].start != Start::never) starts.push_back(id);
    }
    EXPECT_EQ(strong_components(PackedLists(edges)).size(), edges.size());
    const PackedLists from_starts = strong_components(PackedLists(edges), starts);
    for (const StateId id : from_starts.items()) EXPECT_TRUE(automaton.states[id].reports.empty());
}

/// Compares the ends and starts of a pattern that builds exactly with PCRE2's; false if there was nothing to
/// compare.
bool agrees_with_pcre2(const std::string& pattern, const Records& records, const RegexOptions& options = {}) {
    SCOPED_TRACE(pattern);
    const RuleSet set = one_rule(pattern, options);
    const std::optional<Starts> expected = set.rules.empty() ? std::nullopt : pcre2_starts(pattern, records);
    if (!expected) return false;
    expect_sound_guards(set.automaton);
    if (pattern.find("\\K") == std::string::npos) {
        EXPECT_EQ(weft_starts(set, records), *expected);
    } else {
        EXPECT_EQ(weft_ends(set, records), pcre2_ends(pattern, records));
    }
    return true;
}

unsigned compare_random_regexes(const RegexShape& shape, unsigned count) {
    std::mt19937 random(count);
    unsigned compared = 0;
    for (unsigned i = 0; i < count && !testing::Test::HasFailure(); ++i) {
        const std::string pattern = random_regex(random, shape);
        compared +=
            agrees_with_pcre2(pattern, random_regex_records(random, 12, 8 + 2 * shape.largest_count, shape));
    }
    return compared;
}

TEST(RandomRegexes, AgreeWithPcre2) {
    EXPECT_GT(compare_random_regexes({.letters = "ab"}, 6000), 3000U);
    EXPECT_GT(compare_random_regexes({.letters = "ab", .size = 3, .largest_count = 20}, 1000), 500U);
    EXPECT_GT(compare_random_regexes({.size = 20}, 1001), 400U);
}

TEST(RandomRegexes, AtomicFormsThatBuildAgreeWithPcre2) {
    EXPECT_GT(compare_random_regexes({.letters = "ab", .size = 4, .backtracking = true}, 10000), 4000U);
}

TEST(RandomRegexes, LongLookAheadThatBuildsAgreesWithPcre2) {
    std::mt19937 random(5);
    const RegexShape shape{.letters = "ab", .size = 3};
    const Records fronts = {"^", "^", "(?m)^", "\\b", "", "a?", "^a", "\\b[ab]", "(?m)^.", "^a?"};
    const Records bodies = {".*", ".+", "\\w{2,5}", "[ab]+", "(?:ab|b)+", "(?s:.*)"};
    const Records backs = {"$", "$", "\\z", "\\b", " ", ""};
    const auto any_of = [&](const Records& texts) { return texts[random() % texts.size()]; };
    const auto look = [&] {
        return any_of({"(?=", "(?!"}) + any_of({".*", "\\w*", "[^b]+", "(?:a.)*"}) +
               "(?:" + random_regex(random, shape) + "))";
    };
    unsigned compared = 0;
    for (unsigned i = 0; i < 1000 && !HasFailure(); ++i) {
        std::string pattern = any_of(fronts);
        for (auto count = 1 + random() % 2; count > 0; --count) pattern += look();
        if (random() % 5 == 0) pattern += "(?:" + look() + ".|(?(?=.*b(?!.*a))a|b))+";
        pattern += random() % 3 == 0 ? "(?:" + random_regex(random, shape) + ")" : any_of(bodies);
        pattern += any_of(backs);
        compared +=
            agrees_with_pcre2(pattern, random_regex_records(random, 30, 9, shape), {.allow_empty = true});
    }
    EXPECT_GT(compared, 450U);
}

TEST(RandomRegexes, AgreeWithHyperscan) {
    std::mt19937 random(1);
    const RegexShape shape{.letters = "ab", .size = 4, .look_around = false};
    unsigned compared = 0;
    for (unsigned i = 0; i < 600; ++i) {
        const std::string pattern = random_regex(random, shape);
        const Records records = random_regex_records(random, 12, 20, shape);
        const RuleSet set = one_rule(pattern);
        const std::optional<Ends> expected =
            set.rules.empty() ? std::nullopt : hyperscan_ends(pattern, records);
        if (!expected) continue;
        ++compared;
        EXPECT_EQ(weft_ends(set, records), *expected) << pattern;
    }
    EXPECT_GT(compared, 200U);
}

TEST(SmallRegexes, AllAgreeWithPcre2OnAllShortStrings) {
    std::vector<Records> by_size = {{}, {"a", " ", ".", "", "^", "$", "\\b"}};
    for (std::size_t size = 2; size <= 4; ++size) {
        Records made;
        for (const std::string& inner : by_size[size - 1]) {
            for (const char* count : {"*", "+", "?", "{2}", "{0,2}"})
                made.push_back("(?:" + inner + ")" + count);
            made.push_back("(?!" + inner + ")");
        }
        for (std::size_t left = 1; left + 1 < size; ++left) {
            for (const std::string& one : by_size[left]) {
                for (const std::string& other : by_size[size - 1 - left]) {
                    made.push_back(one + other);
                    made.push_back(std::string("(?:").append(one).append("|").append(other).append(")"));
                }
            }
        }
        by_size.push_back(std::move(made));
    }
    const Records records = all_strings({"a", " ", "\n"}, 4);
    unsigned compared = 0;
    for (const Records& patterns : by_size) {
        for (const std::string& pattern : patterns) {
            for (const std::string& whole : {pattern, "a" + pattern, pattern + " "}) {
                compared += agrees_with_pcre2(whole, records);
            }
            ASSERT_FALSE(HasFailure());
        }
    }
    EXPECT_GT(compared, 7000U);
}

TEST(Syntax, EveryEscapeAndClassAgreesWithPcre2OnEveryByte) {
    Records records;
    for (int byte = 0; byte < 256; ++byte) records.emplace_back(1, static_cast<char>(byte));
    Records patterns;
    for (char letter = ' '; letter <= '~'; ++letter) {
        const std::string text(1, letter);
        if (letter != 'X' && letter != 'c') patterns.push_back("\\" + text);
        patterns.insert(patterns.end(),
                        {"[\\" + text + "]", "\\c" + text, "[" + text + "-a]", "[^" + text + "]"});
    }
    for (const std::string name : {"alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower",
                                   "print", "punct", "space", "upper", "word", "xdigit"}) {
        patterns.insert(patterns.end(),
                        {"[[:" + name + ":]]", "[[:^" + name + ":]]", "[^_[:" + name + ":]]"});
    }
    // PCRE2's own releases differ on these.
    for (const char* pattern : {"\\x", "[\\x]", "[\\k]"}) std::erase(patterns, pattern);
    for (const std::string& pattern : patterns) {
        for (const std::string mode : {"", "(?i)", "(*UCP)"}) {
            const std::optional<Ends> expected = pcre2_ends(mode + pattern, records);
            const RuleSet set = one_rule(mode + pattern);
            if (set.rules.empty()) {
                EXPECT_TRUE(!expected || set.unsupported[0].reason.code == "matches-empty")
                    << mode << pattern;
            } else if (!set.warnings.empty() && set.warnings[0].code == "unknown-escape") {
                std::string plain = mode + pattern;
                std::erase(plain, '\\');
                EXPECT_EQ(weft_ends(set, records), pcre2_ends(plain, records)) << mode << pattern;
            } else {
                EXPECT_EQ(weft_ends(set, records), expected) << mode << pattern;
            }
        }
    }
}

TEST(Syntax, RarerFormsAgreeWithPcre2) {
    Records records = all_strings({"a", "b", "A", "-", " ", "\n", "\r"}, 4);
    records.insert(records.end(),
                   {"a{,}", "a{1", "a.*b", "]", "\\", "\x01", "\t8", "a#b", std::string("\0z", 2)});
    for (const char* pattern : {R"(\Qa.*\Eb)",
                                R"(\Qab\E+)",
                                R"(a\E+)",
                                R"(\Qa.*b)",
                                R"([\Qa-b\E])",
                                R"([\Qa\E-b])",
                                R"([\Q]\E])",
                                "[]a]",
                                "[^]a]",
                                "[a-]",
                                R"([\w-])",
                                "[a-b-A]",
                                "a{,}",
                                "a{1",
                                R"(\x1)",
                                R"(\x0z)",
                                R"(\x{061})",
                                R"(\141)",
                                R"(\118)",
                                R"(\o{141})",
                                R"(\0z)",
                                R"(a\Rb)",
                                R"(\R\n)",
                                R"(\R{2})",
                                R"(\N{2})",
                                "(?x) a + b",
                                R"((?x)a\ b)",
                                "(?x)a[ ]b",
                                "(?xx)a[ b]",
                                "(?xxx)a[ b]",
                                "(?xxix)a[ b]",
                                "(?xix)a[ b]",
                                "(?xx)(?x)a[ b]",
                                "(?xx)(?^)a[ b]",
                                "(?xx-x)a[ b]",
                                "a(?#note)+b",
                                "a(?i)a|b",
                                "(a(?i)a|b)a",
                                "(?i)a(?^)a",
                                "(?i:a)a",
                                "(?i-s:a.)",
                                "(?<n>a)(?'m'b)(?P<o>a)",
                                "(?|(a)|(b))-",
                                "(a|b)(?1)",
                                "(?<n>ab?)-(?&n)",
                                R"((a)\g<-1>)",
                                "(?+1)(b)",
                                "(?(DEFINE)(?<n>ab))(?&n)",
                                "(?(?=a)ab|.-)",
                                "(?(?<!a)b|-)",
                                "a(*FAIL)|b",
                                R"(a\Kb)",
                                R"(\Ga)",
                                "[[:<:]]a+[[:>:]]",
                                "(?n)(a)(?<n>b)(?1)",
                                "(*pla:ab)a",
                                R"(a(?!\w+))",
                                "a(?=b+.*)",
                                "a(?!b*-?)|b",
                                "(?<=a|b-)a",
                                "(?<=(?<!b)a)b",
                                "a(?=b(?<!aab))",
                                "(?U)(?>a+)b",
                                "(?>ab|a)b",
                                "(?>a|ab)-",
                                "a*+a|b",
                                "a++",
                                "(?:a+b)++-",
                                "(?>a+?)b",
                                R"((?m)\n^)",
                                R"(a$\n)",
                                R"(a\Z)"}) {
        EXPECT_TRUE(agrees_with_pcre2(pattern, records)) << pattern;
    }
}

TEST(Syntax, JumbledTokensAreRefusedOrAgreeWithPcre2) {
    const Records tokens = {
        "a",   "b",   "1",  "-",   " ",    "(",   ")",   ")",   "[",   "]",    "^",        "$",   "|",
        "*",   "+",   "?",  "{",   "}",    "{2}", ":",   ".",   "\\",  "\\Q",  "\\E",      "\\x", "\\0",
        "\\b", "\\w", "(?", "(?:", "(?i)", "(?=", "(?<", "(?>", "(?#", "(?x)", "[:alpha:]"};
    const Records records = all_strings({"a", "B", "1", "-", " ", "{"}, 3);
    std::mt19937 random(4);
    unsigned compared = 0;
    for (unsigned i = 0; i < 10'000 && !HasFailure(); ++i) {
        std::string pattern;
        for (std::size_t count = 1 + random() % 7; count > 0; --count)
            pattern += tokens[random() % tokens.size()];
        compared += agrees_with_pcre2(pattern, records);
    }
    EXPECT_GT(compared, 1500U);
}

TEST(Utf8, AgreesWithPcre2) {
    const Records records = all_strings(
        {"k", "K", "\u212A", "é", "É", "σ", "ς", "Σ", "ß", "ẞ", "中", "😀", "٣", " ", "\u2028"}, 3);
    for (const std::string pattern :
         {".",         "^..$",       "é+",           "(?i)é",         "(?i)k",        "(?i)σ{2}",
          "(?i)[^σk]", "(?i)ß",      "[é-中]",       R"(\x{1F600})",  R"(\N{U+E9})",  R"(\p{L})",
          R"(\PL)",    R"(\p{^Lu})", R"(\p{Greek})", R"(\p{sc:Han})", R"([\p{Nd}k])", R"(\p{Xwd})",
          R"(\w\W)",   R"(\d)",      R"(\s)",        R"(\R)",         R"(\bé)",       R"(.\B.)",
          "(?<=é|😀)k", "(?<!.).",    "k(?!.é)",      "[[:upper:]]",   "[^k]++k",      R"(\p{Emoji})"}) {
        EXPECT_TRUE(agrees_with_pcre2("(*UTF)" + pattern, records)) << pattern;
        EXPECT_TRUE(agrees_with_pcre2("(*UTF)(*UCP)" + pattern, records)) << pattern;
    }
}

TEST(Utf8, InvalidSequencesAreNoCharacters) {
    const Records records = {"\xC0\x80",     "\xED\xA0\x80", "\xF4\x90\x80\x80",
                             "\xE0\x9F\xBF", "\xFF",         "\xF4\x8F\xBF\xBF"};
    EXPECT_EQ(weft_ends(one_rule("(*UTF8)."), records), (Ends{{5, 4}}));
}

TEST(Prefilter, MissesNoMatchOfPcre2) {
    std::mt19937 random(2);
    const RegexShape shape{.letters = "ab", .backtracking = true, .irregular = true};
    unsigned widened = 0;
    for (unsigned i = 0; i < 8000 && !HasFailure(); ++i) {
        const std::string pattern = random_regex(random, shape);
        const Records records = random_regex_records(random, 10, 24, shape);
        const std::optional<Ends> expected = pcre2_ends(pattern, records);
        const RuleSet set = one_rule(pattern, {.prefilter = true});
        if (!expected || set.rules.empty()) {
            EXPECT_TRUE(!expected || set.unsupported[0].reason.code == "too-large") << pattern;
            continue;
        }
        SCOPED_TRACE(pattern);
        expect_sound_guards(set.automaton);
        const Ends found = weft_ends(set, records);
        widened += set.rules[0].approximate;
        EXPECT_TRUE(set.rules[0].approximate || found == *expected);
        for (const auto& [record, end] : *expected) {
            EXPECT_TRUE(found.contains({record, end})) << records[record] << " at " << end;
        }
    }
    EXPECT_GT(widened, 2000U);
}

TEST(Prefilter, IsExactOnSmallGroupsAndNearLookAhead) {
    const Records records = all_strings({"a", "b", "A", "-"}, 6);
    for (const char* pattern : {R"(([ab])-+\1)", R"((a|b|)-\1(a|-)b\2)", R"((?i)(a|b)\1)",
                                R"((?<q>a|bb)(?!\k<q>).)", R"((?:([ab])\1)+-)", "a(?!.*b)", "a(?=b*-)"}) {
        const RuleSet set = one_rule(pattern, {.prefilter = true});
        EXPECT_TRUE(set.rules.at(0).approximate) << pattern;
        EXPECT_EQ(weft_ends(set, records), pcre2_ends(pattern, records)) << pattern;
    }
}

TEST(Prefilter, ReplacesAReferenceByItsGroupsLanguage) {
    const RuleSet set = one_rule(R"(<(\b[a-z]+)>x\1!)", {.prefilter = true});
    EXPECT_EQ(weft_ends(set, {"<ab>xab!", "<ab>xc!", "<ab>x1!", "<ab>x!"}), (Ends{{0, 8}, {1, 7}}));
    EXPECT_EQ(set.rules.at(0).host_checks, Records{"back-reference"});
}

}  // namespace
}  // namespace weft::test
