#include <fmt/format.h>
#include <gmock/gmock.h>

#include "automaton/conditions.hpp"
#include "backend/logic/cycles/open_cycles.hpp"
#include "backend/logic/translate.hpp"
#include "backend/logic/unsolved_rules.hpp"
#include "backend/streams/lower.hpp"
#include "common/netlist_interpreter.hpp"
#include "common/random_automaton.hpp"
#include "common/reference_matches.hpp"
#include "frontend/read_rules.hpp"
#include "netlist/cost/critical_path.hpp"
#include "passes/reduce.hpp"

namespace weft {
namespace {

std::string any_of_these(std::mt19937& random, const std::vector<std::string>& choices) {
    return choices[random() % choices.size()];
}

/// A group of alternatives that is repeated, with classes, counts, assertions and further loops in it.
std::string random_loop(std::mt19937& random, unsigned depth) {
    std::string text = "(?:";
    for (auto ways = 1 + (random() % 3); ways > 0; --ways) {
        for (auto parts = 1 + (random() % 3); parts > 0; --parts) {
            if (depth > 0 && random() % 8 == 0) {
                text += random_loop(random, depth - 1);
                continue;
            }
            text +=
                any_of_these(random, {"a", "b", "c", " ", "a", "b", "c", " ", "[ab]", "[^a]", "[bc]", "."});
            text += any_of_these(random,
                                 {"", "", "", "", "", "", "?", "*", "+", "{2}", "{1,3}", "{2,}", "{2,19}"});
            if (random() % 10 == 0) text += any_of_these(random, {"\\b", "(?!b)", "(?<!a)", "(?=.c)"});
        }
        text += ways > 1 ? "|" : ")";
    }
    return text + any_of_these(random, {"*", "+"});
}

RuleSet random_looping_rule(std::mt19937& random) {
    std::string text = any_of_these(random, {"^", "^a", "cc", "\\b", "b[ab]?", "(?:^|c )", "a b"});
    for (auto loops = 1 + (random() % 4 / 3); loops > 0; --loops) text += random_loop(random, 1);
    return read_rule_text(
        {"loop.regex", fmt::format("/{}{}/s\n", text, any_of_these(random, {".", "[ab]"}))});
}

/// With runs, some of them longer than any count.
std::vector<std::string> random_loop_records(std::mt19937& random) {
    std::vector<std::string> records(24);
    for (std::string& record : records) {
        for (auto runs = random() % 24; runs > 0; --runs)
            record.append(random() % 16 == 0 ? 17 + (random() % 5) : 1 + (random() % 5 / 3),
                          "abc "[random() % 4]);
    }
    return records;
}

/// Opens every cycle that can be, and compares the netlist with the reference. True if there was such a
/// cycle, and a match to find.
bool check_opened(const RuleSet& rules, const std::vector<std::string>& records, unsigned seed) {
    const OpenAutomaton open = open_all_cycles(reduce(rules.automaton));
    if (open.carries.empty()) return false;
    constexpr std::array strides = {1U, 1U, 1U, 2U, 3U, 5U, 8U};
    StreamToolkit toolkit({targets()[seed % targets().size()], strides[seed % strides.size()], 2});
    Core core{lower(toolkit.graph, {{"match", translate(open, rules.rules.size(), toolkit)}})};
    core.ports.lanes = toolkit.graph.fabric.lanes;
    core.ports.latency = core.netlist.latency;
    core.ports.look_ahead = bytes_ahead(rules.automaton.conditions);
    for (const Rule& rule : rules.rules) core.ports.rule_ids.push_back(rule.id);
    core.ports.scores.resize(rules.rules.size());

    const std::vector<Match> expected = reference_matches(rules, records);
    EXPECT_TRUE(test::interpret(core, records, seed) == expected)
        << "seed " << seed << ": " << rules.rules[0].text;
    return !expected.empty();
}

TEST(Loops, OpenedRegexesAreExact) {
    unsigned checked = 0;
    for (unsigned seed = 0; seed < 1000 && !HasFailure(); ++seed) {
        std::mt19937 random(seed);
        const RuleSet rules = random_looping_rule(random);
        checked += check_opened(rules, random_loop_records(random), seed) ? 1 : 0;
    }
    EXPECT_GT(checked, 500U);
}

TEST(Loops, OpenedAutomataAreExact) {
    unsigned checked = 0;
    for (unsigned seed = 0; seed < 4000 && !HasFailure(); ++seed) {
        std::mt19937 random(seed);
        const RuleSet rules = test::random_automaton(
            random, {.states = 4 + (seed % 9), .longest_repeat = 1 + (seed % 4), .gates = seed % 5 == 0});
        checked += check_opened(rules, test::random_letter_records(random, 16, 5), seed) ? 1 : 0;
    }
    EXPECT_GT(checked, 400U);
}

TEST(MarkedRuns, AreExact) {
    unsigned with_matches = 0;
    for (unsigned seed = 0; seed < 200; ++seed) {
        std::mt19937 random(seed);
        const std::string run =
            any_of_these(random, {"a[bc]{0,3}", "a[bc]{0,2}", " [^ ]{0,3}", "a[^a]{0,4}"});
        std::string text;
        for (unsigned rule = 0; rule < 5; ++rule) {
            text += fmt::format(
                "/{}(?:{}|{}{}){}/\n", any_of_these(random, {"", "^", "\\b", ".", "b", "c+", "[bc]{2}"}),
                any_of_these(random, {"b", "cc"}), run, any_of_these(random, {"", "a", "b", "[bc]c"}),
                any_of_these(random, {"", "+", "{2}"}));
        }
        const RuleSet rules = read_rule_text({"marks.regex", text});
        const std::vector<std::string> records = random_loop_records(random);
        const std::vector<Match> expected = reference_matches(rules, records);
        const Fabric fabric{targets()[seed % targets().size()], 1 + (seed % 5), 2};
        ASSERT_TRUE(test::interpret(map_core(rules, {fabric}), records, seed) == expected)
            << seed << ": " << text;
        with_matches += expected.empty() ? 0 : 1;
    }
    EXPECT_GT(with_matches, 190U);
}

TEST(MarkedRuns, LeaveTwoLutsForALetterOfAUri) {
    const auto luts = [](unsigned repeats) {
        std::string word;
        while (repeats-- > 0) word += "abc";
        const RuleSet rules = read_rule_text(
            {"uri.rules",
             fmt::format("alert tcp any any -> any any (http_uri; content:\"{}\"; sid:1;)", word)});
        const Netlist netlist = map_core(rules, {{find_target("xc7"), 8, 3}}).netlist;
        return std::ranges::count(netlist.cells, Cell::Kind::lut, &Cell::kind);
    };
    EXPECT_LE(luts(12) - luts(8), 2 * 12 * 8);
}

struct LoopCase {
    const char* name;
    const char* rule;
    const char* match;  ///< Goes round the loop several times.
};

class LoopKind : public testing::TestWithParam<LoopCase> {};

TEST_P(LoopKind, IsShallowAndExact) {
    const RuleSet rules = read_rule_text({"rules", GetParam().rule});
    const std::string match = GetParam().match;
    ASSERT_FALSE(reference_matches(rules, std::vector{match}).empty());
    std::vector<std::string> records = {match};
    for (std::size_t at = 0; at < match.size(); ++at) {
        records.push_back(std::string(match).erase(at, 1));
        records.push_back(match.substr(0, at) + match.substr(at / 2));
    }
    for (const auto& [target, lanes] : {std::pair{"xc7", 32U}, {"ecp5", 8U}}) {
        const Core core = map_core(rules, {{find_target(target), lanes, 3}});
        EXPECT_LE(critical_path(core.netlist, find_target(target).delays).lut_levels, 3U) << target;
        EXPECT_EQ(test::interpret(core, records, lanes), reference_matches(rules, records)) << target;
    }
}

// clang-format off
INSTANTIATE_TEST_SUITE_P(Loops, LoopKind, testing::Values(
    LoopCase{"DottedNames", R"(/\b(?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.)+org\b/)", "to a-1.b.example.org"},
    LoopCase{"EnteredWithinARun", R"(/\b(?:[a-z-]{2,20}\.)+net/)", "x.aaaaaaaaaaaaaaaaaaaaa-bb.cc.net"},
    LoopCase{"OnlyCounts", R"(/x(?:[a-z]{2,20}[0-9]{2,20})+y/)", "xab12xcd345y"},
    LoopCase{"CountThatRepeats", R"(/=(?:[a-z]{1,63}\.?)+;/)", "=ab.cd.e;"},
    LoopCase{"CountBesideARun", R"(/=(?:\w+[a-z]{1,40}[.-])+;/)", "=a1b.__cd-;"},
    LoopCase{"QuotedStrings", R"(/="(?:[^"\\]|\\["\\nt]|\\u[0-9a-f]{4}|\\U[0-9a-f]{8})*",/)", R"(="a\"\u00e9\U0001f600\\",)"},
    LoopCase{"Addresses", R"(/for (?:\d{1,3}(?:\.\d{1,3}){3}, ?)+10\./)", "for 1.22.3.4, 192.168.0.1,10."},
    LoopCase{"Ipv6", R"(/ (?:(?:[0-9a-f]{1,4}:){7}[0-9a-f]{1,4},|(?:[0-9a-f]{1,4}:){1,7}:,)+ /)", " fe80::,1:2:3:4:5:6:7:abcd, "},
    LoopCase{"Keywords", R"(/\((?:SEEN|DELETED|DRAFT|FLAGGED|ANSWERED| )+\)/)", "(SEEN DRAFT DELETED)"},
    LoopCase{"Comments", R"(/if(?:\s|<!--(?:[^-]|-[^-])*-->|#[^\n]*\n|\{[^}]*\})*=/)", "if <!-- a-b # -->{#}# {\n ="},
    LoopCase{"Entities", R"(/a(?:\t|&#0*(?:9|10);?|&newline;)*b(?:\t|&#0*(?:9|10);?|&newline;)*c/)", "a&#009\t&newline;b&#10;c"},
    LoopCase{"Parameters", R"(/^\w+(?:\s*;\s*(?:charset|boundary)\b=(?:"[^"]*"|[\w-]+))*$/)", R"(text; charset=utf-8 ;boundary="a;b")"},
    LoopCase{"EscapedUri", R"(alert tcp any any -> any any (http_uri; pcre:"/=(?:\.\.|id|\/)+;/"; sid:1;))", "=.%2e/%2569d%u002f;"}),
    [](const auto& instance) { return instance.param.name; });
// clang-format on

TEST(Loops, UnsolvedRulesAreThoseThatStayDeep) {
    // Attempts at the counts of the second and the last rule overlap, and each would need a bit.
    const RuleSet rules = read_rule_text(
        {"rules",
         "/ab*c/\n/x(?:a.{2,40}b)+y/\n/@(?:[a-z]{1,63}\\.)+com/\n/x(?:ab|c)*y/\n/x(?:a{40}|b)+y/\n"});
    EXPECT_THAT(unsolved_rules(rules, {{find_target("xc7"), 16, 3}}), testing::ElementsAre(1, 4));
    EXPECT_THAT(unsolved_rules(rules, {{find_target("xc7"), 1, 2}}), testing::IsEmpty());
}

}  // namespace
}  // namespace weft
