// Which rules go into which tile, and how a beat gets there.
#include <set>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "backend/tiles/clusters.hpp"
#include "common/random_automaton.hpp"
#include "common/random_words.hpp"
#include "flow/explore/exploration_report.hpp"
#include "flow/plan/plan.hpp"
#include "flow/plan/tiles.hpp"
#include "frontend/read_rules.hpp"

namespace weft::tiles_test {

/// Of clusters or of tiles.
void expect_each_once(const auto& groups, const std::vector<RuleIndex>& rules) {
    std::vector<RuleIndex> held;
    for (const auto& group : groups) {
        EXPECT_TRUE(!group.rules.empty() && std::ranges::is_sorted(group.rules));
        held.insert(held.end(), group.rules.begin(), group.rules.end());
    }
    std::ranges::sort(held);
    EXPECT_EQ(held, rules);
}

/// Rule r has the long text number r % `texts`, between letters of its own.
RuleSet rules_with_texts(unsigned rules, unsigned texts) {
    const auto letters = [](unsigned seed, std::size_t length) {
        std::mt19937 random(seed);
        std::string text;
        while (text.size() < length) text += static_cast<char>('a' + (random() % 26));
        return text;
    };
    std::string file;
    for (unsigned rule = 0; rule < rules; ++rule)
        file += letters(1000 + rule, 3) + letters(rule % texts, 40) + letters(2000 + rule, 2) + '\n';
    return read_rule_text({"rules.regex", file});
}

/// Groups may split a text where they are full, but no more than that.
void expect_texts_together(const auto& groups, unsigned texts) {
    std::size_t copies = 0;
    for (const auto& group : groups) {
        std::set<unsigned> own;
        for (const RuleIndex rule : group.rules) own.insert(rule % texts);
        copies += own.size();
    }
    EXPECT_GT(groups.size(), 2U);
    EXPECT_LT(copies, texts + groups.size());
}

TEST(Clusters, HoldEachRuleOnce) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        RuleSet rules = test::random_words(random, 1 + (3 * seed)).rules;
        // Its rules may share states, or have none.
        append(rules, test::random_automaton(random, {.states = 12, .gates = true}));
        append(rules, read_rule_text({"rules.regex", "abcdef"}, {.weights = {.edit = 1}}));
        const Traits traits = find_traits(rules, seed % 2 == 0 ? 4 : 6);
        for (const double cost : {0.01, 10.0, 60.0, 1e9})
            expect_each_once(cluster_rules(traits, cost), every_rule(rules));
        EXPECT_EQ(cluster_rules(traits, 1e9).size(), 1U);
    }
}

TEST(Clusters, KeepCommonTextTogetherAndKnowTheirCosts) {
    const Traits traits = find_traits(rules_with_texts(96, 12), 4);
    const double usual = cluster_rules(traits, 1e9).front().cost / 5;
    const std::vector<Cluster> clusters = cluster_rules(traits, usual);
    expect_texts_together(clusters, 12);
    for (const Cluster& cluster : clusters) {
        double cost = 0;
        std::set<std::uint32_t> held;
        for (std::size_t family = 0; family < traits.rules.size(); ++family) {
            if (!std::ranges::binary_search(cluster.rules, traits.rules[family][0])) continue;
            cost += traits.own_costs[family];
            held.insert(traits.traits[family].begin(), traits.traits[family].end());
        }
        for (const std::uint32_t trait : held) cost += traits.costs[trait];
        EXPECT_NEAR(cluster.cost, cost, 1e-6);
        EXPECT_LT(cost, 1.35 * usual);
    }
}

TEST(Tiles, HoldEachChosenRuleOnce) {
    for (const unsigned luts : {0U, 1U, 60U, 200U}) {
        std::mt19937 random(luts);
        const RuleSet rules = test::random_words(random, 60).rules;
        std::vector<RuleIndex> chosen = every_rule(rules);
        std::erase_if(chosen, [&](RuleIndex) { return random() % 4 == 0; });
        const BuildOptions options = {.stride = 3, .target = "ecp5", .tile_luts = luts};
        const std::vector<Tile> tiles = map_tiles(rules, chosen, first_mapping(rules, options), options);
        EXPECT_EQ(tiles.size() == 1, luts == 0);
        expect_each_once(tiles, chosen);
        for (const Tile& tile : tiles) {
            std::vector<std::uint32_t> ids;
            for (const RuleIndex rule : tile.rules) ids.push_back(rules.rules[rule].id);
            EXPECT_EQ(tile.core.ports.rule_ids, ids);
        }
    }
}

TEST(Tiles, KeepCommonTextTogether) {
    const RuleSet rules = rules_with_texts(96, 12);
    const BuildOptions options = {.stride = 2, .target = "ice40", .tile_luts = 250};
    expect_texts_together(map_tiles(rules, every_rule(rules), first_mapping(rules, options), options), 12);
}

TEST(Tiles, AreExploredBesideTheWholeLogic) {
    const RuleSet rules = rules_with_texts(300, 300);
    Search search = {.given = {.target = "ice40", .max_lut_levels = 2}, .most_stride = 1};
    const Exploration both = explore(rules, search);
    ASSERT_EQ(both.front.size(), 2U);
    const std::string text = exploration_text(both, "rules");
    EXPECT_THAT(text, testing::ContainsRegex("stride +tiles "));
    EXPECT_THAT(text, testing::ContainsRegex(" 1 +1 [^\n]* --tile-luts 0 "));
    EXPECT_THAT(text, testing::HasSubstr("--target ice40 --max-lut-levels"));

    search.given.tile_luts = 3000;
    EXPECT_EQ(explore(rules, search).points.size(), 1U);
    search.given.tile_luts.reset();
    EXPECT_EQ(explore(rules_with_texts(3, 3), search).points.size(), 1U);
}

TEST(Relays, GiveEveryPartOneLatencyAndHaveFewReaders) {
    std::mt19937 random(1);
    for (std::size_t parts = 1; parts < 400; parts += 1 + (parts / 40)) {
        SCOPED_TRACE(parts);
        std::vector<unsigned> latencies(parts);
        const unsigned spread = 1 + static_cast<unsigned>(random() % 30);
        for (unsigned& latency : latencies) latency = 2 + static_cast<unsigned>(random() % spread);
        std::ranges::sort(latencies, std::greater());
        const RelayTree tree = plan_relays(latencies);
        EXPECT_LE(tree.depth, most_relays);
        ASSERT_EQ(std::set(tree.leaves.begin(), tree.leaves.end()).size(), parts);
        for (std::size_t part = 0; part < parts; ++part) {
            unsigned relays = 0;
            unsigned latency = latencies[part];
            for (std::size_t node = tree.leaves[part]; node != 0; node = tree.nodes[node].parent) {
                ASSERT_LT(tree.nodes[node].parent, node);
                relays += node >= tree.first_relay ? 1 : 0;
                latency += tree.nodes[node].wait;
            }
            ASSERT_EQ(std::pair(relays, latency), std::pair(tree.depth, latencies.front()));
        }
        for (std::size_t node = tree.first_relay; node < tree.nodes.size(); ++node)
            ASSERT_LE(std::ranges::count(tree.nodes, node, &RelayTree::Node::parent), 8);
    }
}

}  // namespace weft::tiles_test
