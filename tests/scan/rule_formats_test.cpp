#include <random>

#include <gmock/gmock.h>

#include "common/random_automaton.hpp"
#include "common/reference_matches.hpp"
#include "common/scratch.hpp"
#include "files.hpp"
#include "frontend/networks/anml.hpp"
#include "frontend/networks/mnrl.hpp"
#include "frontend/networks/symbol_set_text.hpp"
#include "frontend/read_rules.hpp"

namespace weft {
namespace {

/// The matches in one record, as "END:RULE END:RULE".
std::string ends_in(const RuleSet& rules, const std::string& record) {
    std::string text;
    for (const Match& match : reference_matches(rules, {record})) {
        text += fmt::format("{}{}:{}", text.empty() ? "" : " ", match.end, match.rule);
    }
    return text;
}

std::string ends_of(const std::string& rules, const std::string& record, const ReadOptions& options = {}) {
    return ends_in(read_rule_text({"rules", rules}, options), record);
}

std::string rule_fault(const std::string& rules, const ReadOptions& options = {}) {
    return test::fault_of([&] { static_cast<void>(read_rule_text({"rules", rules}, options)); });
}

std::string anml_of(const std::string& elements) {
    return "<automata-network id='n'>\n" + elements + "</automata-network>\n";
}

/// An element that matches `letter` anywhere.
std::string feeding(char letter, const std::string& target) {
    return fmt::format(
        "<state-transition-element id='{0}' symbol-set='{0}' start='all-input'>"
        "<activate-on-match element='{1}'/></state-transition-element>\n",
        letter, target);
}

TEST(RuleFiles, ReadAlikeHoweverTheyAreSaved) {
    const RuleSet model = read_rule_text({"rules", "AC\nGT\n"});
    const test::Scratch scratch;
    for (const std::string& text :
         {std::string("/AC/\n/GT/\n"), std::string(">a\na\nc\n\n>b\nGT\n"), std::string("A-C(1).\n\ng-[t]\n"),
          std::string("ID   X; PATTERN.\nPA   A-\nPA   C.\n//\nID   Y; MATRIX.\n//\nID   Z; PATTERN.\nPA   "
                      "G-T.\n//\n"),
          std::string("PA   A-\nPA   C.\nPA   G-T.\n"), write_anml(model), write_mnrl(model)}) {
        for (const std::string& form : test::saved_forms(text)) {
            EXPECT_EQ(ends_in(read_rules({scratch.write("misnamed.anml", form)}), "ACGT"), "2:1 4:2") << text;
        }
    }
}

TEST(RuleFiles, AreToldByContent) {
    using enum RuleFormat;
    const std::vector<std::pair<std::string, RuleFormat>> samples = {
        {"<script>.*\n", regex},
        {"{\"user\":\\d+\n", regex},
        {"[a-z]-[0-9]\n", regex},
        {"x-ray\n", regex},
        {"/A-x-B/\n", regex},
        {"123\n456\n", regex},
        {"alert\\(1\\)\n", regex},
        {"<A-x(2,4)-[ST]-{P}>\n", prosite},
        {"R-G-D\n", prosite},
        {"/a; sid:1;)/\n(sid:1)\nuser=(a; sid:\\d+)\n", regex},
        {"<html>\n<body>\n", regex},
        {"alrt tcp any any -> any any (content:\"a\"; sid: 1;)\n", snort},
        {"file_id ( msg:\"a\";\n file_data; content:\"a\"; sid:1; )\n", snort},
        {"include a.rules\ninclude b.rules\n", snort},
        {"; old\n>q\nAC\n", fasta},
        {"<!-- a -->\n<anml/>", anml},
        {"{\"nodes\": []}", mnrl},
        {"# a\nalert tcp any any -> any 80 (sid:1;)\n", snort}};
    for (const auto& [text, format] : samples)
        EXPECT_EQ(to_string(detect_format({"rules", text})), to_string(format)) << text;
}

TEST(RuleFiles, PositionsRunOnFromFileToFileAndTextsStandInForFiles) {
    RuleTexts texts = {{"1", {"1", "a\n\nb\n"}}, {"2", {"2", "70:/c/\nd\n"}}, {"3", {"3", ">q\nE\n"}}};
    EXPECT_EQ(ends_in(read_rules({"1", "2", "3"}, {}, texts), "abcde"), "1:1 2:3 3:70 4:5 5:6");
    EXPECT_EQ(test::fault_of([&] {
                  static_cast<void>(read_rules({"2", "2"}, {}, texts));
              }),
              "duplicate-id:1");
}

TEST(RuleFiles, FaultsHaveACodeAndALine) {
    const std::string gate = "<or id='g'><report-on-high/></or>\n";
    const std::vector<std::pair<std::string, std::string>> samples = {
        {"# nothing\n", "no-rules:0"},
        {"2:/a/\nb\n", "duplicate-id:2"},
        {"PK\x03\x04", "not-a-rule-file:0"},
        {"version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n", "not-a-rule-file:0"},
        {"\n<!DOCTYPE html>\n<html>\n</html>\n", "not-a-rule-file:0"},
        {"rule a {\n strings:\n  $a = \"b\"\n condition:\n  $a\n}\n", "not-a-rule-file:0"},
        {"@read\nAC\n+\nII\n", "not-a-rule-file:0"},
        {">a\nAC\n>b\n", "empty-query:3"},
        {">a\nA.C\n", "bad-fasta:2"},
        {"A-x-C\nA-x(3,2)-C\n", "bad-prosite:2"},
        {"ID   X; PATTERN.\nPA   A-x-\n", "cut-off-file:2"},
        {anml_of(gate + feeding('a', "nowhere")), "dangling-reference:3"},
        {anml_of(gate + gate), "duplicate-id:3"},
        {anml_of("<counter id='c' target='2'/>\n" + feeding('a', "c:up")), "bad-port:3"},
        {anml_of("<counter id='c' target='0'/>\n"), "bad-anml:2"},
        {anml_of("<nor id='g'><activate-on-high element='g'/></nor>\n"), "gate-loop:2"},
        {anml_of("<xor id='g'/>\n"), "bad-anml:2"},
        {anml_of("<state-transition-element id='s' symbol-set='[b-a]'/>\n"), "bad-symbol-set:2"},
        {"<automata-network>\n" + gate + "<or id=", "cut-off-file:3"},
        {"<!DOCTYPE anml [<!ENTITY e SYSTEM 'other.txt'>]>\n" + anml_of("<or id='&e;'/>\n"), "xml-entity:3"},
        {"{\"nodes\": [\n{\"id\": \"a\"", "cut-off-file:2"},
        {"{\"nodes\": [\n\n{\"id\": \"a\"}]}", "bad-mnrl:3"}};
    for (const auto& [text, fault] : samples) EXPECT_EQ(rule_fault(text), fault) << text;
    EXPECT_EQ(rule_fault("abc\n", {.dna = true}), "bad-option:0");
    EXPECT_EQ(rule_fault(">q\nACE\n", {.dna = true}), "bad-nucleotide:2");
}

TEST(RuleFiles, WhatIsAmbiguousGetsAWarning) {
    const auto warning = [](const std::string& text, const ReadOptions& options = {}) {
        const RuleSet rules = read_rule_text({"rules", text}, options);
        return rules.warnings.empty() ? "none" : rules.warnings.front().code;
    };
    EXPECT_EQ(warning("caf\xe9\n"), "not-utf8");
    EXPECT_EQ(warning("caf\xc3\xa9\n"), "none");
    EXPECT_EQ(warning("a \n", {.format = RuleFormat::literals}), "trailing-space");
    EXPECT_EQ(warning("a\nb \n"), "trailing-space");
    EXPECT_EQ(warning("/a/ \nb\\ \n \n# c \n"), "none");
    EXPECT_EQ(warning("a\n  # b\n"), "indented-comment");
    EXPECT_EQ(warning("R-G-D\n"), "ambiguous-format");
    EXPECT_EQ(warning("R-x(2)-D\n"), "none");
    EXPECT_EQ(ends_of("ID\u00a0X; PATTERN.\nPA\u00a0R-G.\n//\n", "RG"), "2:1");
}

TEST(RuleFiles, SayWhatToGiveInstead) {
    const test::Scratch scratch;
    const std::string input = scratch.write("input", "a");
    const auto complaint = [&](const std::string& text) {
        return scratch.weft({"scan", scratch.write("rules", text), input}).err;
    };
    EXPECT_THAT(complaint("include a.rules\n"), testing::HasSubstr("give it as a further rule file"));
    EXPECT_THAT(complaint(test::gzipped("a.rules" + std::string(250, '\0') + "ustar")),
                testing::HasSubstr("tar archive"));
    EXPECT_THAT(scratch.weft({"scan", input, scratch.write("in.lines", "a\rb\rc\r")}).err,
                testing::HasSubstr("cr-line-ends"));
}

TEST(RuleFiles, CutOffAndOversizedGzipIsRefused) {
    const test::Scratch scratch;
    const std::string bytes = test::gzipped(std::string(5000, 'a'));
    const auto fault = [&](const std::string& file, std::uint64_t limit) {
        return test::fault_of([&] { static_cast<void>(load_text(scratch.write("rules", file), limit)); });
    };
    EXPECT_EQ(fault(bytes, 5000), "accepted");
    EXPECT_EQ(fault(bytes, 4999), "file-too-large:0");
    EXPECT_EQ(fault(bytes.substr(0, bytes.size() - 1), 5000), "cut-off-file:0");
    EXPECT_EQ(fault(bytes + "junk", 5000), "damaged-gzip:0");
    EXPECT_EQ(fault("\xff\xfe" + test::widened("a\n", 2, false) + "b", 5000), "bad-encoding:2");
}

TEST(ReadOptions, SurviveJson) {
    const ReadOptions options =
        read_options_from_json(to_json({.format = RuleFormat::literals, .dna = true}), "f");
    EXPECT_EQ(options.format, RuleFormat::literals);
    EXPECT_TRUE(options.dna);
    EXPECT_EQ(test::fault_of([] { static_cast<void>(read_options_from_json(R"({"new": 1})", "f")); }),
              "bad-options:0");
}

TEST(Queries, HaveCodesStrandsAndNoMetacharacters) {
    EXPECT_EQ(ends_of("a.c\n\n#\n", "abc a.c#", {.format = RuleFormat::literals}), "7:1 8:2");
    EXPECT_EQ(ends_of("ab\n", "Ab", {.format = RuleFormat::literals, .ignore_case = true}), "2:1");
    EXPECT_EQ(ends_of(">q\nARN\n", "AGT ARN aau"), "7:1");
    EXPECT_EQ(ends_of(">q\nARN\n", "AGT ARN aau", {.dna = true}), "3:1 11:1");
    EXPECT_EQ(ends_of(">q\nAAC\n>palindrome\nGATC\n", "AAC GTT GATC", {.both_strands = true}),
              "3:1 7:1 12:2");
    EXPECT_EQ(ends_of(">q\nAAR\n", "AAG CTT", {.dna = true, .separate_strands = true}), "3:1 7:2");
}

TEST(Prosite, MatchesWhatTheSameRegexDoes) {
    const std::vector<std::pair<std::string, std::string>> pairs = {
        {"<a-x(2,4)-[bc]-{a}>", "^a.{2,4}[bc][^a]\\z"},
        {"x(0,2)-a-b(0,1)-c(0,2)-a(0,1)-b(0,3)", ".{0,2}ab?c{0,2}a?b{0,3}"},
        {"a-b-[c>]", "ab(c|\\z)"},
        {"[<a]-b(2)", "(^|a)bb"},
        {"<x(0,1)-b.", "^.?b"},
        {"a[bc]x(2)b", "a[bc]..b"}};
    std::mt19937 random(1);
    const std::vector<std::string> records = test::random_letter_records(random, 2000, 2);
    for (const auto& [pattern, regex] : pairs) {
        const auto expected = reference_matches(read_rule_text({"regex", regex}), records);
        EXPECT_FALSE(expected.empty()) << regex;
        EXPECT_TRUE(reference_matches(read_rule_text({"p", pattern}, {.format = RuleFormat::prosite}),
                                      records) == expected)
            << pattern;
    }
}

TEST(Anml, ReadsEverySpellingOfASymbolSet) {
    const auto of = SymbolSet::of;
    const std::vector<std::pair<std::string, SymbolSet>> spellings = {{"*", SymbolSet::all()},
                                                                      {".", ~of("\n")},
                                                                      {"[*.]", of("*.")},
                                                                      {"[", of("[")},
                                                                      {"^", of("^")},
                                                                      {"\\x41", of("A")},
                                                                      {"[^a-c]", ~of("abc")},
                                                                      {"a-cx", of("abcx")},
                                                                      {"[a][b]", of("ab")},
                                                                      {"[-a-]", of("a-")},
                                                                      {"[]a]", of("]a")},
                                                                      {"[\\]\\\\\\n\\101]", of("]\\\nA")},
                                                                      {"[\\d_]", of("0123456789_")},
                                                                      {"[^\\S]", of(" \t\n\v\f\r")},
                                                                      {"[[:blank:]]", of(" \t")},
                                                                      {"{97:99, 120}", of("abcx")},
                                                                      {"/[^a]/i", ~of("aA")},
                                                                      {"[\\x00-\\xFF]", SymbolSet::all()},
                                                                      {"[]", {}}};
    for (const auto& [text, symbols] : spellings) {
        EXPECT_EQ(to_string(parse_symbol_set(text, {})), to_string(symbols)) << text;
        EXPECT_EQ(to_string(parse_symbol_set(symbol_set_text(symbols), {})), to_string(symbols));
    }
}

TEST(Anml, CountersPulseLatchRollAndReset) {
    const auto ends = [](const char* mode) {
        return ends_of(
            anml_of(
                feeding('a', "c:cnt") + feeding('r', "c:rst") +
                fmt::format("<counter id='c' target='2' at-target='{}'><report-on-target/></counter>", mode)),
            "a-a-aaraa");
    };
    EXPECT_EQ(ends("pulse"), "3:1 9:1");
    EXPECT_EQ(ends("latch"), "3:1 4:1 5:1 6:1 9:1");
    EXPECT_EQ(ends("roll"), "3:1 6:1 9:1");
}

TEST(Anml, ALinkToACounterWithNoPortCountsAndGetsOneWarning) {
    const RuleSet rules =
        read_rule_text({"rules", anml_of(feeding('a', "c") + feeding('b', "c") +
                                         "<counter id='c' target='2'><report-on-target/></counter>")});
    EXPECT_EQ(ends_in(rules, "a-ba"), "3:1");
    ASSERT_EQ(rules.warnings.size(), 1U);
    EXPECT_EQ(rules.warnings[0].code, "no-port");
}

TEST(Anml, GatesSeeLatchesAndTheEndOfData) {
    const auto ends = [](const std::string& gate, const char* attributes, const char* a_port,
                         const char* b_port) {
        std::string latched = feeding('a', fmt::format("g{}", a_port));
        latched.insert(latched.find("start="), "latch='true' ");
        return ends_of(anml_of(latched + feeding('b', fmt::format("g{}", b_port)) +
                               fmt::format("<{0} id='g' {1}><report-on-high/></{0}>", gate, attributes)),
                       "b-ab-");
    };
    EXPECT_EQ(ends("and", "", "", ":t1"), "4:1");
    EXPECT_EQ(ends("nand", "", "", ""), "1:1 2:1 3:1 5:1");
    EXPECT_EQ(ends("nor", "", "", ""), "2:1");
    EXPECT_EQ(ends("or", "high-only-on-eod='true'", "", ""), "5:1");
    EXPECT_EQ(ends("sum-of-products", "", ":t1", ":t2"), "1:1 3:1 4:1 5:1");
    EXPECT_EQ(ends("product-of-sums", "", ":t1", ":t3"), "4:1");
}

TEST(Anml, ReportCodesAreIdsOnlyWhenAsked) {
    const std::string text = anml_of(
        "<state-transition-element id='a' symbol-set='a' start='start-of-data'><report-on-match "
        "reportcode='7'/></state-transition-element>"
        "<state-transition-element id='b' symbol-set='b' start='all-input'><report-on-match "
        "reportcode='7'/></state-transition-element>");
    EXPECT_EQ(ends_of(text, "aab"), "1:1 3:2");
    EXPECT_EQ(ends_of(text, "aab", {.report_codes = true}), "1:7 3:7");
}

TEST(Anml, MacrosNestTakeParametersAndComeFromOtherFiles) {
    const auto macro = [](const char* id, const char* in, const char* out, const char* body) {
        return fmt::format(R"(<macro-definition id="{}"><header><parameter-declarations>
            <parameter parameter-name="%p" default-value="d"/></parameter-declarations></header><body><port-definitions>
            <port-in id="in"><activate-on-match element="{}"/></port-in><port-out id="out"><connect element="{}"/></port-out>
            </port-definitions>{}</body></macro-definition>)",
                           id, in, out, body);
    };
    const std::string main = "<anml><include-macro ref='letter.anml'/>" + macro("pair", "x:in", "y:out", R"(
        <macro-reference id="x" use="letter"><substitutions><replace parameter-name="%p" replace-with="%p"/></substitutions>
          <activate-out><activate-from-macro source="out" element="y:in"/></activate-out></macro-reference>
        <macro-reference id="y" use="letter"/>)") +
                             anml_of(feeding('a', "m:in") + R"(
        <macro-reference id="m" use="pair"><substitutions><replace parameter-name="%p" replace-with="[bc]"/></substitutions>
          <activate-out><activate-from-macro source="out" element="g"/></activate-out></macro-reference>
        <or id="g"><report-on-high/></or>)") +
                             "</anml>";
    const test::Scratch scratch;
    scratch.write("letter.anml",
                  macro("letter", "s", "s", R"(<state-transition-element id="s" symbol-set="%p"/>)"));
    EXPECT_EQ(ends_in(read_rules({scratch.write("main.anml", main)}), "abd add acd"), "3:1 11:1");
}

TEST(Anml, MacrosThatNeverEndOrExplodeAreRefused) {
    const auto chain = [](int last_uses) {
        std::string text = "<anml>";
        for (int i = 0; i <= 40; ++i) {
            const int uses = i < 40 ? i + 1 : last_uses;
            const std::string use =
                uses < 0
                    ? ""
                    : fmt::format("<macro-reference id='a' use='m{0}'/><macro-reference id='b' use='m{0}'/>",
                                  uses);
            text += fmt::format("<macro-definition id='m{}'><body>{}</body></macro-definition>", i, use);
        }
        return text + anml_of("<macro-reference id='m' use='m0'/>") + "</anml>";
    };
    EXPECT_EQ(rule_fault(chain(-1)), "too-many-states:1");
    EXPECT_EQ(rule_fault(chain(0)), "macro-loop:1");
}

TEST(Mnrl, AStateHasASymbolSetForEachOutput) {
    EXPECT_EQ(ends_of(R"({"id": "n", "nodes": [
        {"id": "s", "type": "state", "enable": "always", "report": true, "attributes": {"symbolSet": {"x": "a", "y": "b"}},
         "outputDefs": [{"portId": "x", "activate": [{"id": "t", "portId": "i"}]}, {"portId": "y", "activate": []}]},
        {"id": "t", "type": "hState", "enable": "onLast", "report": true, "attributes": {"symbolSet": "*"}, "outputDefs": []}]})",
                      "a-ba-"),
              "1:1 3:1 4:1 5:2");
}

void expect_round_trips(const RuleSet& rules, const std::vector<std::string>& records) {
    const std::vector<Match> expected = reference_matches(rules, records);
    for (const std::string& text : {write_anml(rules), write_mnrl(rules)}) {
        EXPECT_TRUE(reference_matches(read_rule_text({"written", text}), records) == expected) << text;
    }
}

TEST(NetworkWriters, KeepEveryMatchOfRandomAutomataOrRefuse) {
    unsigned written = 0;
    for (unsigned seed = 0; seed < 600 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const RuleSet rules =
            test::random_automaton(random, {.states = 3 + seed % 8, .gates = seed % 2 == 0});
        const std::string fault =
            test::fault_of([&] { expect_round_trips(rules, test::random_letter_records(random, 30, 4)); });
        EXPECT_THAT(fault, testing::AnyOf("accepted", testing::StartsWith("cannot-write")));
        written += fault == "accepted" ? 1 : 0;
    }
    EXPECT_GT(written, 300U);
}

TEST(NetworkWriters, WriteAnchorsAndLookAroundButNotALookPastTheMatch) {
    const RuleSet rules = read_rule_text({"rules", "17:/^a{2,4}b/m\n\\bab\\z\n(?<!ab)c(?=ab)a.\nb\\Bc+\n"});
    expect_round_trips(rules, {"aab\naaab ab", "ab", "cab abcab bccab", "aaaaab"});
    EXPECT_EQ(test::fault_of([] {
                  static_cast<void>(write_anml(read_rule_text({"rules", "a\nb$\n"})));
              }),
              "cannot-write:2");
}

}  // namespace
}  // namespace weft
