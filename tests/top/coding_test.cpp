// What lets the encoder store a group of rules as a code.
#include "backend/top/encoder/coding.hpp"

#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "backend/top/encoder/endings.hpp"
#include "backend/top/encoder/or_network.hpp"
#include "common/random_automaton.hpp"
#include "common/random_regex.hpp"
#include "common/random_words.hpp"
#include "common/reference_matches.hpp"
#include "flow/build_design.hpp"
#include "frontend/read_rules.hpp"

namespace weft::top_test {

/// By record and end, the indexes of the rules that the reference finds there.
using RulesAt = std::map<std::pair<std::size_t, std::size_t>, std::vector<RuleIndex>>;

RulesAt rules_at(const RuleSet& rules, const std::vector<std::string>& records) {
    RulesAt found;
    for (const Match& match : reference_matches(rules, records))
        found[{match.record, match.end}].push_back(static_cast<RuleIndex>(
            std::ranges::find(rules.rules, match.rule, &Rule::id) - rules.rules.begin()));
    return found;
}

/// Returns how many bytes of the matches the endings say something of.
std::size_t expect_true_endings(const RuleSet& rules, const std::vector<std::string>& records) {
    const std::vector<Ending> endings = rule_endings(rules);
    std::size_t foretold = 0;
    for (const auto& [place, ended] : rules_at(rules, records)) {
        const std::string_view text = std::string_view(records[place.first]).substr(0, place.second);
        for (const RuleIndex rule : ended) {
            const Ending& ending = endings[rule];
            bool holds = ending.size() <= text.size();
            for (std::size_t back = 0; holds && back < ending.size(); ++back)
                holds = ending[back].contains(static_cast<unsigned char>(text[text.size() - 1 - back]));
            for (const RuleIndex other : ended) holds = holds && may_coincide(ending, endings[other]);
            if (!holds) {
                ADD_FAILURE() << "rule " << rule << ' ' << rules.rules[rule].text << " on " << text;
                return foretold;
            }
            foretold += ending.size();
        }
    }
    return foretold;
}

TEST(Endings, HoldForEveryMatchOfRandomRegexes) {
    std::size_t foretold = 0;
    for (unsigned seed = 0; seed < 150; ++seed) {
        std::mt19937 random(seed);
        const test::RegexShape shape = {.size = 2 + (seed % 7), .largest_count = seed % 5 == 0 ? 20U : 4U};
        const RuleSet rules = test::random_regex_rules(random, 6, shape);
        foretold += expect_true_endings(rules, test::random_regex_records(random, 20, 50, shape));
    }
    EXPECT_GT(foretold, 10'000U);
}

TEST(Endings, HoldForEveryMatchOfRandomAutomata) {
    std::size_t foretold = 0;
    for (unsigned seed = 0; seed < 1500; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const RuleSet rules = test::random_automaton(
            random,
            {.states = 4 + (seed % 11), .longest_repeat = seed % 7 == 0 ? 20U : 4U, .gates = seed % 2 == 0});
        foretold += expect_true_endings(rules, test::random_letter_records(random, 8, 20));
    }
    EXPECT_GT(foretold, 10'000U);
}

TEST(Endings, TellApartRulesThatDifferNearTheirEnds) {
    const std::vector<std::tuple<std::string, std::string, bool>> cases = {
        {"ab", "ac", false},       {"xab", "yab", false},      {"ab", "cab", true},
        {"a.{9}", "b.{9}", false}, {"a.{8,9}", "b.{9}", true}, {"a[0-9]+$", "b[a-z]\\b", false},
        {"(ab|cd)+", "ad", true},  {"(?i)ab", "AB", true},     {"xa{3}", "ya{3}", false}};
    for (const auto& [left, right, coincide] : cases) {
        const std::vector<Ending> endings =
            rule_endings(read_rule_text({"rules", fmt::format("/{}/\n/{}/\n", left, right)}));
        EXPECT_EQ(may_coincide(endings[0], endings[1]), coincide) << left << " and " << right;
    }
}

TEST(ChosenCoding, HasEachRuleOnceAndIsTrueOfEveryMatch) {
    for (unsigned seed = 0; seed < 6; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const test::Words words = test::random_words(random, 100 + (80 * seed));
        const Coding coding =
            plan_design(words.rules, {.stride = 1 + (seed % 2 * 3),
                                      .target = std::array{"xc7", "ice40", "ecp5"}[seed % 3],
                                      .tile_luts = seed * 100})
                .ports.coding;
        ASSERT_FALSE(coding.groups.empty());
        EXPECT_LT(coding.groups.size(), words.rules.rules.size());
        std::map<RuleIndex, std::pair<const RuleGroup*, unsigned>> group_and_keys;
        for (const RuleGroup& group : coding.groups) {
            const bool is_alone = group.codes.size() == 1 && group.codes[0].size() == 1;
            for (const std::vector<RuleGroup::Member>& members : group.codes) {
                for (unsigned taken = 0; const RuleGroup::Member member : members) {
                    EXPECT_TRUE(
                        group_and_keys.try_emplace(member.rule, &group, is_alone ? ~0U : member.keys).second);
                    EXPECT_EQ(std::exchange(taken, taken | member.keys) & member.keys, 0U);
                }
            }
        }
        ASSERT_EQ(group_and_keys.size(), words.rules.rules.size());
        for (const auto& [place, ended] : rules_at(words.rules, words.records)) {
            const auto byte = static_cast<unsigned char>(words.records[place.first][place.second - 1]);
            std::set<const RuleGroup*> groups;
            for (const RuleIndex rule : ended) {
                const auto [group, keys] = group_and_keys[rule];
                ASSERT_TRUE(groups.insert(group).second) << words.rules.rules[rule].text;
                ASSERT_EQ(keys >> (byte % (1U << coding.key_bits)) & 1U, 1U) << words.rules.rules[rule].text;
            }
        }
    }
}

/// A network whose signals come at different stages.
class Ors {
public:
    Ors(std::size_t signals, unsigned fan, std::mt19937& random) : network("n", fan), fan_(fan) {
        for (std::size_t signal = 0; signal < signals; ++signal) sources_.push_back(network.source("s"));
        const unsigned stages = 1 + (random() % 4);
        for (const OrNetwork::Id source : sources_)
            ids.push_back(network.delayed(source, static_cast<unsigned>(random() % stages)));
    }

    /// Raises one signal for a clock, and gives for each node the clocks on which it is high, as bits.
    [[nodiscard]] std::vector<unsigned> pulse(std::size_t signal) const {
        std::vector<unsigned> clocks(network.nodes().size());
        clocks[sources_[signal]] = 1;
        for (OrNetwork::Id id = 0; id < clocks.size(); ++id) {
            if (network[id].inputs.size() > fan_) ADD_FAILURE() << "more than a LUT";
            for (const OrNetwork::Id input : network[id].inputs) clocks[id] |= clocks[input] << 1U;
        }
        return clocks;
    }

    OrNetwork network;
    std::vector<OrNetwork::Id> ids;

private:
    unsigned fan_;
    std::vector<OrNetwork::Id> sources_;
};

TEST(OrNetworks, GiveAnyAndThePlaceAtTheirStages) {
    std::mt19937 random(1);
    for (std::size_t signals = 1; signals < 200; signals += 1 + (signals / 30)) {
        for (const unsigned fan : {4U, 6U}) {
            Ors ors(signals, fan, random);
            const OrNetwork::Id any = ors.network.any(ors.ids);
            const std::vector<OrNetwork::Id> planes = ors.network.encode(ors.ids);
            ASSERT_EQ(planes.size(), 1U + std::bit_width(signals - 1));
            for (std::size_t signal = 0; signal < signals; ++signal) {
                const std::vector<unsigned> clocks = ors.pulse(signal);
                ASSERT_EQ(clocks[any], 1U << ors.network[any].stage);
                for (std::size_t bits = (2 * signal) + 1; const OrNetwork::Id plane : planes) {
                    ASSERT_EQ(clocks[plane], (std::exchange(bits, bits / 2) & 1U) << ors.network[plane].stage)
                        << signal << " of " << signals;
                }
            }
        }
    }
}

}  // namespace weft::top_test
