#include <random>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "regex/oracles.hpp"

namespace weft::test {
namespace {

using Texts = std::vector<std::string>;

struct Reading {
    std::string pattern;
    Texts matching;
    Texts others;
};

/// What PCRE2 has learnt or changed since 10.42. Each text is matched as a whole, or not at all.
const std::vector<Reading>& current_readings() {
    static const std::vector<Reading> readings = {
        {R"(\x{ 61 }\o{ 142 })", {"ab"}, {}},
        {"a{ 2,\t3 }b{ ,1 }c{2 , }", {"aacc", "aaabccc"}, {"acc", "aac", "aabbcc"}},
        {"a{ , }b{1 2}", {"a{ , }b{1 2}"}, {}},
        {R"(\N{ 2 })", {"ab"}, {"a"}},
        {R"((*UTF)\N{ U+E9 })", {"é"}, {"e"}},
        {R"((?[ \w & ![a-f] - \d ]))", {"g", "_"}, {"a", "1", " "}},
        {R"((?[ [a b] + [c] & [d] ^ [:upper:] ]){2})", {"aB", "bb"}, {"a ", "cc", "dd"}},
        {R"((?i)(?[ !( \x61 | [b] ) ]))", {"c"}, {"a", "A", "B"}},
        {R"((*UTF)(?[\p{L} & (\p{Thai} + \p{Greek})]))", {"α", "ก"}, {"a", "๑"}},
        {R"((*UTF)(*UCP)\d(?aD)\d[[:digit:]](?-aD)\d)", {"٣3٣٣"}, {"٣٣٣٣"}},
        {R"((*UTF)(*UCP)(?aS)\s\w)", {" é"}, {"\u00a0é"}},
        {R"((*UTF)(*UCP)(?aW)\w\b.)", {"aé"}, {"éa", "ab"}},
        {R"((*UTF)(*UCP)(?aT)[[:xdigit:]][[:alpha:]])", {"fé"}, {"ｆé"}},
        {R"((*UTF)(*UCP)(?aP)[[:alpha:][:digit:]]\w)", {"aé"}, {"éé", "٣é"}},
        {R"((*UTF)(*UCP)(?a)(?^)[\w\s\d[:lower:]])", {"a"}, {"é", "٣", "\u00a0"}},
        {R"((*UTF)(*UCP)\w\B\w[[:word:]])", {"e\u0301\u203f"}, {"e\u20dd_"}},
        {R"((*UTF)(*UCP)[[:xdigit:]])", {"ｆ", "９"}, {"ｇ"}},
        {R"((*UTF)(?i)\p{Lu}\P{Ll}[\p{Lt}])", {"a1a", "Aʰé"}, {"aAa", "ʰ1a"}},
        {R"((*UTF)(*UCP)(?i)[[:lower:]][[:^upper:]])", {"éé"}, {"É1"}},
        {R"((*UTF)(?ir)k[s]\x{212a}(?^i)k)", {"KS\u212a\u212a"}, {"\u212as\u212ak", "kſ\u212ak", "kskk"}},
        {R"((*UTF)(*CASELESS_RESTRICT)(?i)[a-z]é)", {"KÉ"}, {"\u212aé"}},
        {R"((*UTF)(*TURKISH_CASING)(?i)i[I])", {"İı", "iI"}, {"II", "ii"}},
        {R"((*UTF)\p{Bidi_M})", {"("}, {"∂"}},
        {R"((*BSR_ANYCRLF)\R)", {"\r\n", "\n"}, {"\f"}},
        {"(*UTF)\\p{ ^ g-r_e\tek }\\p{Hira}\\p{sc=Zyyy}", {"aーー"}, {"αーー", "aーあ"}},
    };
    return readings;
}

void expect_readings(const auto& ends_of) {
    for (const Reading& reading : current_readings()) {
        for (const Texts* texts : {&reading.matching, &reading.others}) {
            for (const std::string& text : *texts) {
                const std::optional<Starts> found = ends_of(reading.pattern, text);
                const bool is_whole =
                    found && found->contains({0, text.size()}) && found->at({0, text.size()}) == 0;
                EXPECT_TRUE(found && is_whole == (texts == &reading.matching))
                    << reading.pattern << " on " << text;
            }
        }
    }
}

TEST(CurrentSyntax, IsReadAsPcre2sManualSays) {
    expect_readings([](const std::string& pattern, const std::string& text) {
        const RuleSet set = one_rule(pattern);
        return set.rules.empty() ? std::nullopt : std::optional(weft_starts(set, {text}));
    });
}

TEST(CurrentSyntax, WhatIsRefusedIsNamedWithAWayOut) {
    const std::vector<std::pair<const char*, const char*>> table = {
        {"a(?C1)", "a callout cannot be built; take it out"},
        {"a(*ACCEPT)b", "(*ACCEPT) cannot be built; make"},
        {"(*UTF)(*CRLF)a", "a newline other than \\n cannot be built; take"},
        {"(*NOTEMPTY)a", "(*NOTEMPTY) cannot be built; write"},
        {"(*sr:a+)", "a script run cannot be built; name"},
        {"(?*a)a", "a non-atomic look-ahead cannot be built; write"},
        {"(?<*a)b", "a non-atomic look-behind cannot be built; write"},
        {"(a)(*scs:(1)a)", "captured substring cannot be built; write"},
        {"(?(VERSION>=10.4)a|b)", "version cannot be built; keep"},
        {"a(*UTF)", "must begin the pattern"},
        {"(?[a])", "write a character as in [a]"},
        {"(?[[a] [b]])", "expected one of & | + - ^"},
        {"(?[([a]", "no ')' closes this"},
        {"(*TURKISH_CASING)i", "needs (*UTF)"},
        {R"(\p{Blis})", "no category, script or binary property of Unicode 1"},
        {R"(^(?=.*\d).{8,})", "end the rule with $"}};
    for (const auto& [pattern, words] : table)
        EXPECT_THAT(one_rule(pattern).unsupported.at(0).reason.message, testing::HasSubstr(words));
}

class CurrentPcre2 : public testing::Test {
protected:
    void SetUp() override {
        if (!has_current_pcre2()) GTEST_SKIP() << "this PCRE2 is older than 10.45";
    }
};

TEST_F(CurrentPcre2, HasThoseReadings) {
    expect_readings(
        [](const std::string& pattern, const std::string& text) { return pcre2_starts(pattern, {text}); });
}

TEST_F(CurrentPcre2, AgreesOnJumbledClassesAndModes) {
    const Texts modes = {"",      "(?i)",  "(?i)",  "(?a)",  "(?aD)",  "(?aS)", "(?aW)",
                         "(?aP)", "(?aT)", "(?-a)", "(?ir)", "(?-aP)", "(?^)"};
    const Texts sets = {"\\w",        "\\W",           "\\d",          "\\s",          "[k]",
                        "[^i]",       "[a-z ]",        "\\x{ 17f }",   "\\p{Lu}",      "\\P{Ll}",
                        "\\p{Xwd}",   "\\p{sc:Latin}", "[[:upper:]]",  "[[:^lower:]]", "[[:xdigit:]]",
                        "[[:word:]]", "[[:punct:]]",   "[[:^digit:]é]"};
    const Texts records = {"a",      "A", "k", "\u212a", "S", "ſ",  "i",     "I",  "İ",
                           "ı",      "é", "É", "ǅ",      "ʰ", "1",  "٣",     "ｆ", "\u0301",
                           "\u203f", "_", " ", "$",      "£", "中", "\u00a0"};
    std::mt19937 random(1);
    const auto any_of = [&](const Texts& texts) { return texts[random() % texts.size()]; };
    for (unsigned i = 0; i < 600 && !HasFailure(); ++i) {
        std::string pattern =
            any_of({"(*UTF)", "(*UTF)(*UCP)", "(*UTF)(*UCP)", "(*UTF)(*UCP)(*TURKISH_CASING)"});
        pattern += any_of(modes);
        pattern += any_of(modes);
        std::string set = any_of(sets);
        const auto operators = random() % 4;
        for (auto count = operators; count > 0; --count) {
            if (random() % 3 == 0) set.insert(0, any_of({"(", "!( "})).append(")");
            set += any_of({"&", " | ", "+", "- ", "^", "&!"});
            set += any_of(sets);
        }
        pattern += operators == 0 ? set : "(?[" + set + "])";
        EXPECT_EQ(weft_ends(one_rule(pattern), records), pcre2_ends(pattern, records)) << pattern;
    }
}

}  // namespace
}  // namespace weft::test
