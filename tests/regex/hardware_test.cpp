#include <random>

#include <gtest/gtest.h>

#include "backend/core.hpp"
#include "common/netlist_interpreter.hpp"
#include "common/reference_matches.hpp"
#include "netlist/cost/critical_path.hpp"
#include "netlist/schedule/registers.hpp"
#include "regex/oracles.hpp"
#include "sim/fast_matcher.hpp"
#include "sim/stimulus/stimulus.hpp"

namespace weft::test {
namespace {

Ends ends_in_hardware(const RuleSet& set, const std::vector<std::string>& records, const Fabric& fabric) {
    Ends ends;
    for (const Match& match : interpret(map_core(set, {fabric}), records, 1))
        ends.emplace(match.record, match.end);
    return ends;
}

double core_luts(const std::string& pattern, unsigned lanes) {
    const Target& target = find_target("xc7");
    const Netlist netlist = map_core(one_rule(pattern), {{target, lanes, 3}}).netlist;
    EXPECT_LE(critical_path(netlist, target.delays).lut_levels, 3U) << pattern;
    return area_in_luts(total_cost(netlist, target), target);
}

TEST(RulesOfFirewallsAndSecretScanners, AgreeWithPcre2InHardwareOnMatchesAndNearMisses) {
    for (const std::string pattern :
         {R"(^(?=.*[a-z])(?=.*\d)\w{8,16}$)",
          R"(^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s])(?!.*1234).{12,}$)", R"((?m)^(?=.*:)(?!.*#).{6,}$)",
          R"(\b(?=\w*\d)(?=\w*[A-Z])\w{20,}\b)", R"(^(?=.{8,}$)(?!\s*-).*x$)",
          R"(key="(?=[^"]*\d)(?![^"]*test)[^"]{6,}")", R"(^(?:(?!.*\.\.)[\w.])+@x\z)",
          R"((*UTF)^(?=.*é)(?=.*\d).{20,40}$)",
          R"((?i)\b[\w.-]{0,20}?(?:token|secret)[ \t]{0,3}(?:=|:=)['"\s]{0,3}([a-f0-9]{24})(?:['"\s;]|$))",
          R"((?is)(?:^|[;&|])\s*(?:/\*.*?\*/\s*)*(?:c["']*a["']*t|l["']*s)\b)"}) {
        const RuleSet set = one_rule(pattern);
        ASSERT_EQ(set.rules.size(), 1U) << pattern;
        std::vector<std::string> records;
        for (unsigned seed = 0; seed < 8; ++seed) {
            const std::vector<std::string> more = make_stimulus(set, seed);
            EXPECT_GT(more.size(), 1U) << pattern;
            for (const std::string& record : more) {
                if (pcre2_ends(pattern, {record})) records.push_back(record);
            }
        }
        const std::optional<Ends> expected = pcre2_ends(pattern, records);
        for (const unsigned lanes : {1U, 4U})
            EXPECT_EQ(ends_in_hardware(set, records, {find_target("xc7"), lanes, 3}), expected) << pattern;
    }
}

TEST(LookAheadOfAnAnchoredRule, AddsToItsAreaAndDoesNotMultiplyIt) {
    EXPECT_LT(core_luts(R"(^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[!-/])(?=.*_).{8,64}$)", 1),
              core_luts("^.{8,64}$", 1) + 60);
}

/// Runs of about `count` members, with other characters and bytes of no character between them.
std::vector<std::string> runs_of_characters(std::mt19937& random, unsigned count, bool is_valid) {
    const std::vector<std::string> members = {"a", "x", "é", "中", "😀"};
    const std::vector<std::string> others = {"-", "-", "ñ", "\n", "\xA9", "\xC3", "\xE4\xB8", "\xED\xA0\x80"};
    std::vector<std::string> records(10);
    for (std::string& record : records) {
        for (auto runs = random() % 4; runs > 0; --runs) {
            if (random() % 3 > 0) record += others[random() % (is_valid ? 4 : others.size())];
            for (auto left = random() % 2 == 0 ? count - 2 + random() % 5 : random() % 60; left > 0; --left)
                record += members[random() % members.size()];
        }
        if (random() % 2 == 0) record += '-';
    }
    return records;
}

TEST(CountedCharacters, AgreeWithPcre2AndWithCopiesOfTheClass) {
    std::mt19937 random(1);
    const auto any_of = [&](const std::vector<std::string>& texts) { return texts[random() % texts.size()]; };
    std::size_t matches = 0;
    for (unsigned i = 0; i < 200 && !HasFailure(); ++i) {
        const unsigned count = 14 + static_cast<unsigned>(random() % 24);
        const std::string number = std::to_string(count);
        std::string pattern = "(*UTF)" + any_of({"", "", "^", "-", "x", "é", "(?m)^", "(?:^|-)", "ñ"});
        pattern += any_of({"[axé中😀]", "[^-ñ\\n]", "."});
        pattern += any_of({"{" + number + "}", "{" + number + ",}", "{0," + number + "}",
                           "{3," + number + "}", "{17," + std::to_string(count + 16) + "}"});
        pattern += any_of({"-", "$", "é", "(?<=.)"});
        SCOPED_TRACE(pattern);
        const RuleSet set = one_rule(pattern, {.allow_empty = true});
        const std::vector<std::string> valid = runs_of_characters(random, count, true);
        EXPECT_EQ(weft_starts(set, valid), pcre2_starts(pattern, valid));

        const std::vector<std::string> records = runs_of_characters(random, count, false);
        const RuleSet copies = one_rule(pattern, {.allow_empty = true, .for_alignment = true});
        EXPECT_EQ(all_matches(fast_matcher(set), records), reference_matches(copies, records));
        Ends expected = weft_ends(copies, records);
        std::erase_if(expected, [](const Ends::value_type& end) { return end.second == 0; });
        const Fabric fabric = {targets()[random() % targets().size()],
                               1 + static_cast<unsigned>(random() % 7), 3};
        EXPECT_EQ(ends_in_hardware(set, records, fabric), expected) << fabric.lanes << " lanes";
        matches += expected.size();
    }
    EXPECT_GT(matches, 2000U);
}

TEST(CountedCharacters, CostLittleMoreThanOneOfThem) {
    for (const unsigned lanes : {1U, 4U}) {
        const double one = core_luts(R"((*UTF)\p{Lu})", lanes);
        for (const char* pattern :
             {R"((*UTF)\p{Lu}{1000})", R"((*UTF)^\p{Lu}{100,300}$)", R"((*UTF)X\p{Lu}{200,}-)"})
            EXPECT_LT(core_luts(pattern, lanes), one + 100 * lanes) << pattern;
    }
}

}  // namespace
}  // namespace weft::test
