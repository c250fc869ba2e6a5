#include <algorithm>
#include <random>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "backend/logic/logic_part.hpp"
#include "backend/table/table_part.hpp"
#include "backend/top/top.hpp"
#include "common/icarus.hpp"
#include "common/random_automaton.hpp"
#include "common/reference_matches.hpp"
#include "flow/build_design.hpp"
#include "flow/plan/engines.hpp"
#include "frontend/read_rules.hpp"
#include "passes/select_rules.hpp"
#include "support/sort_unique.hpp"

namespace weft::parts_test {

const Target& target = find_target("xc7");
constexpr unsigned lanes = 2;

CorePart named_logic(const std::string& name, const RuleSet& rules, const std::vector<RuleIndex>& held,
                     unsigned levels) {
    CorePart part =
        logic_part(map_core(RuleSelector(rules).select(held), {{target, lanes, levels}}), target, held);
    part.name = name;
    return part;
}

/// Deals the rules to `count` hands, none of which is empty.
std::vector<std::vector<RuleIndex>> deal(const RuleSet& rules, std::size_t count, std::mt19937& random) {
    std::vector<std::size_t> owners(rules.rules.size());
    for (std::size_t rule = 0; rule < owners.size(); ++rule) owners[rule] = rule % count;
    std::ranges::shuffle(owners, random);
    std::vector<std::vector<RuleIndex>> hands(count);
    for (RuleIndex rule = 0; rule < owners.size(); ++rule) hands[owners[rule]].push_back(rule);
    return hands;
}

void expect_exact(const JoinedCore& core, const RuleSet& rules, std::mt19937& random) {
    std::vector<VerilogFile> files = write_top(core.ports, "dut", target, "");
    for (const VerilogFile& file : write_joined_core(core, rules.rules, "dut", "")) files.push_back(file);
    sort_unique(files, &VerilogFile::name);

    const std::vector<std::string> records = test::random_letter_records(random, 15, 12);
    std::vector<Match> expected = reference_matches(rules, records);
    EXPECT_GT(expected.size(), records.size());
    test::StreamScript script(lanes);
    script.reset().back_pressure(20);
    for (std::size_t index = 0; index < records.size(); ++index) {
        script.record(records[index]);
        expected.push_back({index, records[index].size(), end_of_record_id});
    }
    std::sort(expected.begin(), expected.end());
    EXPECT_EQ(test::run_in_icarus(files, script.drain()).events, expected);
    test::expect_clean_verilog(files, "dut");
}

TEST(Parts, OfAnyEngineRateAndLatencyMakeOneCore) {
    const RuleSet rules = read_rule_text(
        {"rules.regex", "/b+c$/\n/a(?!b{40})/\n/a(?=[abc]{3})b+c/\n/^c.b/\n/(ab|ca)+b/\n/c{2,9}a/\n"});
    for (unsigned seed = 0; seed < 4; ++seed) {
        std::mt19937 random(seed);
        const auto hands = deal(rules, 3, random);
        std::vector<table::Group> lone = table::lone_groups(rules, {}).groups;
        std::erase_if(lone, [&](const table::Group& group) {
            return std::ranges::count(hands[0], group.rules.front()) == 0;
        });
        const TableOptions options = {seed % 2 == 0 ? Encoding::stretched : Encoding::dense};
        expect_exact(join_parts({named_logic("quick", rules, hands[1], 8),
                                 table_part(make_tables(rules, lone, lanes, target, options), target),
                                 named_logic("deep", rules, hands[2], 1)},
                                rules.rules),
                     rules, random);
    }
}

TEST(Parts, GiveEachRuleItsOwnScore) {
    ReadOptions options{.format = RuleFormat::literals};
    options.weights.edit = 2;
    const RuleSet rules = read_rule_text({"words.txt", "abca\nccbab\nbbacc\ncabcab\nacb\n"}, options);
    for (unsigned seed = 0; seed < 3; ++seed) {
        std::mt19937 random(seed);
        const auto hands = deal(rules, 2, random);
        expect_exact(
            join_parts({named_logic("one", rules, hands[0], 2), named_logic("other", rules, hands[1], 6)},
                       rules.rules),
            rules, random);
    }
}

TEST(Parts, AddUpToTheEstimate) {
    const RuleSet rules = read_rule_text({"rules.regex", "/ab/\n/a.{200}b/s\n/c(ab|c)+a/\n"});
    const CorePart first = named_logic("first", rules, {0, 2}, 8);
    const CorePart second = named_logic("second", rules, {1}, 1);
    const Plan plan = plan_of({first, second}, rules, {.stride = lanes});
    const Resources delays = relay_cost(plan.core.relays, lanes, target);
    EXPECT_GT(delays.luts + delays.ffs, 0U);
    EXPECT_EQ(plan.estimate.core.resources.luts,
              first.cost.in_core.luts + second.cost.in_core.luts + delays.luts);
    EXPECT_EQ(plan.estimate.rule_costs[2].luts, first.cost.rule_costs[1].luts);
    EXPECT_EQ(plan.estimate.deepest_rule, 2U);
}

TEST(Parts, ListTheirMemories) {
    const auto memories_of = [](const char* rule, Engine engine) {
        return plan_design(read_rule_text({"rules.regex", rule}), {.target = "ice40", .engine = engine})
            .estimate.memories;
    };
    const std::vector<PartMemory> delays = memories_of("/a.{3000}b/s", Engine::logic);
    ASSERT_EQ(delays.size(), 1U);
    EXPECT_NEAR(static_cast<double>(delays[0].words * delays[0].width), 3000, 100);
    const std::vector<PartMemory> tables = memories_of("/ab/", Engine::table);
    ASSERT_EQ(tables.size(), 3U);
    EXPECT_EQ(tables[0].name, "classes");
    EXPECT_EQ(tables[0].words, 256U);
}

TEST(Engines, KeepTheirReleasedNamesAndNumbers) {
    for (std::size_t index = 0; index < engine_names.size(); ++index) {
        EXPECT_EQ(name_of(static_cast<Engine>(index)), engine_names[index]);
        EXPECT_EQ(static_cast<std::size_t>(find_engine(engine_names[index])), index);
    }
}

}  // namespace weft::parts_test
